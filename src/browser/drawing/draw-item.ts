import { Matrix } from '../../math/matrix.js';
import type { CanvasState } from '../../scene/canvas/canvas-state.js';
import type { BlendMode } from '../../scene/canvas/canvas-style.js';
import type { Resource } from '../../scene/resource.js';
import type { Batch } from './batch.js';
import type { SampledBitmap } from './sampled-bitmap.js';

/** Opaque white as a packed colour. */
export const WHITE = -1;

/** Packs channels from 0 to 1 into the bytes R, G, B, A. */
export function packColor(r: number, g: number, b: number, a: number): number {
  return toByte(r) | (toByte(g) << 8) | (toByte(b) << 16) | (toByte(a) << 24);
}

function toByte(channel: number): number {
  return channel >= 1 ? 255 : channel > 0 ? (channel * 255 + 0.5) | 0 : 0;
}

// Where a quad's numbers lie in `Piece.quads`. A triangle is a quad whose last two corners are the same.
/** x and y of four corners. */
export const CORNERS = 0;
/** u and v of four corners. */
export const UVS = 8;
/** A packed colour for each corner. */
export const COLORS = 16;
/** The lowest and highest texture coordinates to sample, each two 16-bit fractions. */
export const UV_LIMITS = 20;
/** 1 to put the corners on whole screen pixels. */
export const SNAP = 22;
export const QUAD_SIZE = 23;

/** A run of an item's quads that is sorted as one. Most items have a single piece. */
export class Piece {
  readonly item: DrawItem;
  /** In the item's own coordinates. */
  quads: number[] = [];
  readonly textures: (SampledBitmap | null)[] = [];
  count = 0;
  sortY = 0;
  z = 0;
  next: Piece | null = null;

  /** Its place in the vertex buffers, in quads, and how many it has room for there. */
  start = 0;
  room = 0;
  /** The batch that draws it, or `null` when it spans several. */
  batch: Batch | null = null;

  constructor(item: DrawItem) {
    this.item = item;
  }
}

/** The renderer's record of one canvas item. As a matrix, it is the item's drawn transform within its layer. */
export class DrawItem extends Matrix {
  readonly state: CanvasState;
  piece: Piece | null = null;
  /** The drawn items that inherit from it. */
  firstChild: DrawItem | null = null;
  nextSibling: DrawItem | null = null;
  parent: DrawItem | null = null;
  /** The number of the last walk that found it visible. */
  walk = -1;

  /** Its `modulate` times those of its ancestors, or `null` for white. */
  inherited: [r: number, g: number, b: number, a: number] | null = null;
  /** Its whole tint, packed, and by how many sixteenths that is then brightened. */
  tint = WHITE;
  boost = 0;

  z = 0;
  blend: BlendMode = 'mix';
  nearest = false;
  /** The nearest item, itself included, that clips, repeats or filters what is under it. */
  scope: DrawItem | null = null;

  /** The item that y-sorts it, and its place in that sort. */
  sorter: DrawItem | null = null;
  rank = 0;

  /** What its picture was made from. */
  resources: Resource[] | null = null;
  /** The screen pixels per unit that its text was set for, or 0 without text. */
  textScale = 0;

  constructor(state: CanvasState) {
    super();
    this.state = state;
  }

  /** Works out the drawn transform from its own and its parent's. */
  place(): void {
    this.state.drawnLocalMatrix(this);
    if (this.parent !== null) this.prepend(this.parent);
  }

  /** Works out the tint from its own and its parent's. */
  recolor(): void {
    const above = this.parent?.inherited ?? null;
    const modulate = this.state.style?.modulate ?? null;
    const own = this.state.style?.selfModulate ?? null;
    if (above === null && modulate === null && own === null) {
      this.inherited = null;
      this.tint = WHITE;
      this.boost = 0;
      return;
    }
    const color = (this.inherited ??= [0.5, 0.5, 0.5, 0.5]);
    color[0] = (above?.[0] ?? 1) * (modulate?.r ?? 1);
    color[1] = (above?.[1] ?? 1) * (modulate?.g ?? 1);
    color[2] = (above?.[2] ?? 1) * (modulate?.b ?? 1);
    color[3] = (above?.[3] ?? 1) * (modulate?.a ?? 1);
    const r = color[0] * (own?.r ?? 1);
    const g = color[1] * (own?.g ?? 1);
    const b = color[2] * (own?.b ?? 1);
    this.boost = Math.min(240, Math.ceil((Math.max(r, g, b, 1) - 1) * 16)) || 0;
    const gain = 1 + this.boost / 16;
    this.tint = packColor(r / gain, g / gain, b / gain, color[3] * (own?.a ?? 1));
  }

  /** How far down a point at its local `y` lies in the coordinates of its sorter. */
  sortKey(y: number): number {
    const sorter = this.sorter as DrawItem;
    const dx = this.tx + this.c * y - sorter.tx;
    const dy = this.ty + this.d * y - sorter.ty;
    return (sorter.a * dy - sorter.b * dx) / sorter.determinant();
  }
}
