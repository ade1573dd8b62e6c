import earcut from 'earcut';
import { Color } from '../../math/color.js';
import { Matrix } from '../../math/matrix.js';
import { clamp } from '../../math/scalar.js';
import { strokeLine } from '../../math/stroke.js';
import type { Vector2Like } from '../../math/vector2.js';
import type { Painter, TextStyle } from '../../scene/canvas/painter.js';
import type { Bitmap, Texture2D } from '../../scene/canvas/texture2d.js';
import type { Resource } from '../../scene/resource.js';
import {
  COLORS,
  CORNERS,
  packColor,
  Piece,
  QUAD_SIZE,
  SNAP,
  UV_LIMITS,
  UVS,
  WHITE,
  type DrawItem,
} from './draw-item.js';
import type { GlyphAtlas } from './glyph-atlas.js';
import type { ResourceWatch } from './resource-watch.js';
import { SampledBitmaps } from './sampled-bitmap.js';

type Colors = Readonly<Color> | readonly Readonly<Color>[];

/** Turns what a node paints into the quads of its `DrawItem`. */
export class QuadPainter implements Painter {
  readonly #atlas: GlyphAtlas;
  readonly #watch: ResourceWatch;
  readonly #textScaleOf: (item: DrawItem) => number;
  readonly #bitmaps = new SampledBitmaps();
  readonly #ownTransform = new Matrix();
  #transform: Matrix | null = null;
  #item!: DrawItem;
  #piece: Piece | null = null;

  constructor(atlas: GlyphAtlas, watch: ResourceWatch, textScaleOf: (item: DrawItem) => number) {
    this.#atlas = atlas;
    this.#watch = watch;
    this.#textScaleOf = textScaleOf;
  }

  /** Replaces the item's quads with its node's picture. */
  paint(item: DrawItem): void {
    this.#item = item;
    this.#piece = item.piece;
    this.#transform = null;
    if (item.piece !== null) Object.assign(item.piece, EMPTY_PIECE);
    item.resources = null;
    item.textScale = 0;
    const { node, style } = item.state;
    try {
      node.$paint(this);
      this.#transform = null;
      if (style?.commands) for (const command of style.commands) command(this);
    } catch (error) {
      node.$tree?.$errors.add(error, node.$describe(), 'drawing');
    }
    this.#item = this.#piece = null as never;
  }

  texture(texture: Texture2D, x: number, y: number, width: number, height: number, color?: Readonly<Color>): void {
    this.region(texture, 0, 0, texture.getWidth(), texture.getHeight(), x, y, width, height, color);
  }

  region(
    texture: Texture2D,
    sx: number,
    sy: number,
    sw: number,
    sh: number,
    x: number,
    y: number,
    width: number,
    height: number,
    color?: Readonly<Color>,
  ): void {
    this.#watchTexture(texture);
    const frame = texture.$frame();
    if (frame === null) return;
    // Only the part that has pixels is drawn.
    const left = Math.max(sx, frame.left);
    const top = Math.max(sy, frame.top);
    const across = Math.min(sx + sw, frame.left + frame.width) - left;
    const down = Math.min(sy + sh, frame.top + frame.height) - top;
    if (!(across > 0 && down > 0)) return;
    const scaleX = width / sw;
    const scaleY = height / sh;
    const at = this.#rectangle(
      frame.bitmap,
      this.#item.nearest,
      x + (left - sx) * scaleX,
      y + (top - sy) * scaleY,
      across * scaleX,
      down * scaleY,
      pack(color),
    );
    this.#mapRectangle(at, frame.bitmap, frame.x + left - frame.left, frame.y + top - frame.top, across, down);
  }

  rect(x: number, y: number, width: number, height: number, color: Readonly<Color>): void {
    this.#rectangle(null, false, x, y, width, height, pack(color));
  }

  polygon(
    points: readonly Vector2Like[],
    colors: Colors,
    texture?: Texture2D | null,
    uvs?: readonly Vector2Like[],
  ): void {
    this.triangles(points, earcut(points.flatMap(({ x, y }) => [x, y])), colors, texture, uvs);
  }

  triangles(
    points: readonly Vector2Like[],
    indices: readonly number[],
    colors: Colors,
    texture?: Texture2D | null,
    uvs: readonly Vector2Like[] = points,
  ): void {
    if (texture) this.#watchTexture(texture);
    const frame = texture?.$frame() ?? null;
    const color = 'r' in colors ? pack(colors) : WHITE;
    for (let i = 0; i + 2 < indices.length; i += 3) {
      const at = this.#addQuad(frame?.bitmap ?? null, this.#item.nearest);
      const { quads } = this.#piece as Piece;
      if (frame !== null) this.#limitUvs(at, frame.bitmap, frame.x, frame.y, frame.width, frame.height);
      for (let corner = 0; corner < 4; corner++) {
        const index = indices[i + Math.min(corner, 2)];
        this.#setCorner(at, corner, points[index].x, points[index].y, 'r' in colors ? color : pack(colors[index]));
        if (frame === null) continue;
        quads[at + UVS + corner * 2] = (frame.x + uvs[index].x - frame.left) / frame.bitmap.width;
        quads[at + UVS + corner * 2 + 1] = (frame.y + uvs[index].y - frame.top) / frame.bitmap.height;
      }
    }
  }

  polyline(points: readonly Vector2Like[], color: Readonly<Color>, width: number, closed = false): void {
    const stroke = strokeLine(points, { width, closed });
    this.triangles(stroke.points, stroke.indices, color);
  }

  text(text: string, x: number, y: number, style: TextStyle): void {
    if (!(style.size > 0)) return;
    this.#item.textScale ||= this.#textScaleOf(this.#item);
    const outline = style.outlineSize ?? 0;
    if (outline > 0) this.#words(text, x, y, style, outline, style.outlineColor ?? Color.BLACK);
    this.#words(text, x, y, style, 0, style.color);
  }

  transform(matrix: Readonly<Matrix> | null): void {
    this.#transform = matrix === null ? null : this.#ownTransform.copyFrom(matrix);
  }

  part(y: number, z: number): void {
    let piece = this.#currentPiece();
    if (piece.count > 0) piece = this.#piece = piece.next = new Piece(this.#item);
    piece.sortY = y;
    piece.z = z;
  }

  watch(resource: Resource): void {
    const item = this.#item;
    if (item.resources === null) item.resources = [resource];
    else if (item.resources.at(-1) === resource || item.resources.includes(resource)) return;
    else item.resources.push(resource);
    this.#watch.add(resource);
  }

  #watchTexture(texture: Texture2D): void {
    for (let each: Texture2D | null = texture; each !== null; each = each.$inner()) this.watch(each);
  }

  #words(text: string, x: number, y: number, style: TextStyle, outline: number, color: Readonly<Color>): void {
    const item = this.#item;
    const glyphs = this.#atlas.set(text, style, item.textScale, outline);
    const lead = style.align === 'center' ? 0.5 : style.align === 'right' ? 1 : 0;
    let pen = x - lead * glyphs.reduce((width, glyph) => width + glyph.advance, 0);
    // Upright letters are sharp only on whole pixels; turned ones would wobble there.
    const snap = item.b === 0 && item.c === 0 && this.#transform === null ? 1 : 0;
    for (const glyph of glyphs) {
      const { page, scale } = glyph;
      if (page !== null) {
        const tint = glyph.colored && outline === 0 ? packColor(1, 1, 1, color.a) : pack(color);
        const left = x + Math.round((pen - x) * scale) / scale + glyph.left;
        const at = this.#rectangle(page, false, left, y + glyph.top, glyph.width / scale, glyph.height / scale, tint);
        this.#mapRectangle(at, page, glyph.x, glyph.y, glyph.width, glyph.height);
        (this.#piece as Piece).quads[at + SNAP] = snap;
      }
      pen += glyph.advance;
    }
  }

  #currentPiece(): Piece {
    return (this.#piece ??= this.#item.piece = new Piece(this.#item));
  }

  /** Adds a quad and gives its offset in the current piece. */
  #addQuad(bitmap: Bitmap | null, nearest: boolean): number {
    const piece = this.#currentPiece();
    const at = piece.count * QUAD_SIZE;
    piece.textures[piece.count++] = bitmap === null ? null : this.#bitmaps.get(bitmap, nearest);
    if (at === 0 && piece.quads.length === 0) piece.quads = BLANK_QUAD.slice();
    else if (at === piece.quads.length) piece.quads.push(...BLANK_QUAD);
    piece.quads[at + SNAP] = 0;
    return at;
  }

  #rectangle(
    bitmap: Bitmap | null,
    nearest: boolean,
    x: number,
    y: number,
    width: number,
    height: number,
    color: number,
  ): number {
    const at = this.#addQuad(bitmap, nearest);
    this.#setCorner(at, 0, x, y, color);
    this.#setCorner(at, 1, x + width, y, color);
    this.#setCorner(at, 2, x + width, y + height, color);
    this.#setCorner(at, 3, x, y + height, color);
    return at;
  }

  #setCorner(at: number, corner: number, x: number, y: number, color: number): void {
    const { quads } = this.#piece as Piece;
    const m = this.#transform;
    quads[at + CORNERS + corner * 2] = m === null ? x : m.a * x + m.c * y + m.tx;
    quads[at + CORNERS + corner * 2 + 1] = m === null ? y : m.b * x + m.d * y + m.ty;
    quads[at + COLORS + corner] = color;
  }

  #mapRectangle(at: number, bitmap: Bitmap, x: number, y: number, width: number, height: number): void {
    const { quads } = this.#piece as Piece;
    const uv = at + UVS;
    quads[uv] = quads[uv + 6] = x / bitmap.width;
    quads[uv + 1] = quads[uv + 3] = y / bitmap.height;
    quads[uv + 2] = quads[uv + 4] = (x + width) / bitmap.width;
    quads[uv + 5] = quads[uv + 7] = (y + height) / bitmap.height;
    this.#limitUvs(at, bitmap, x, y, width, height);
  }

  /** Keeps sampling to the middles of the edge pixels, so that a sheet's neighbouring pictures never bleed in. */
  #limitUvs(at: number, bitmap: Bitmap, x: number, y: number, width: number, height: number): void {
    const { quads } = this.#piece as Piece;
    const insetX = Math.min(0.5, width / 2);
    const insetY = Math.min(0.5, height / 2);
    quads[at + UV_LIMITS] = packUv((x + insetX) / bitmap.width, (y + insetY) / bitmap.height, Math.ceil);
    quads[at + UV_LIMITS + 1] = packUv(
      (x + width - insetX) / bitmap.width,
      (y + height - insetY) / bitmap.height,
      Math.floor,
    );
  }
}

const EMPTY_PIECE = { count: 0, sortY: 0, z: 0, next: null };
// Fractions make this an array of doubles from the start, which saves converting each copy.
const BLANK_QUAD: readonly number[] = Array.from({ length: QUAD_SIZE }, () => 0.5);

function pack(color: Readonly<Color> | undefined): number {
  return color === undefined ? WHITE : packColor(color.r, color.g, color.b, color.a);
}

function packUv(u: number, v: number, round: (value: number) => number): number {
  return round(clamp(u, 0, 1) * 0xffff) | (round(clamp(v, 0, 1) * 0xffff) << 16);
}
