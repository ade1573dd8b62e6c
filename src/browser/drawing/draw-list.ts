import type { Matrix } from '../../math/matrix.js';
import { layerOf } from '../../scene/canvas/canvas-layer.js';
import { CHANGES, MOVED, REPAINT, TINTED, type CanvasState } from '../../scene/canvas/canvas-state.js';
import type { SceneTree } from '../../scene/scene-tree.js';
import { Batch } from './batch.js';
import type { DrawItem, Piece } from './draw-item.js';
import type { DrawLayer } from './draw-layer.js';
import { GlyphAtlas } from './glyph-atlas.js';
import { QuadPainter } from './quad-painter.js';
import { ResourceWatch } from './resource-watch.js';
import { TreeFlattener } from './tree-flattener.js';
import { VertexStore } from './vertex-store.js';

/**
 * A tree's picture as batches of quads, kept from frame to frame. A frame rewrites only the items that changed; the
 * whole list is rebuilt when the order may have changed, or an item outgrows its place.
 */
export class DrawList {
  readonly vertices = new VertexStore();
  readonly atlas = new GlyphAtlas();
  /** From back to front. A rebuild replaces the array. */
  layers: readonly DrawLayer[] = [];
  /** Screen pixels for each unit of the view. */
  pixelScale = 1;

  readonly #tree: SceneTree;
  readonly #maxTextures: number;
  readonly #watch = new ResourceWatch();
  readonly #painter = new QuadPainter(this.atlas, this.#watch, (item) => this.#textScale(item, this.#viewOf(item)));
  readonly #flattener: TreeFlattener;
  #fontsChanged = false;

  constructor(tree: SceneTree, maxTextures: number, pixelArt: boolean) {
    this.#tree = tree;
    this.#maxTextures = maxTextures;
    this.#flattener = new TreeFlattener(this.#painter, pixelArt);
  }

  /** Brings the list up to date with the tree. */
  update(): void {
    const world = this.#tree.$canvas;
    const resetText = this.#fontsChanged || this.atlas.isOverfull();
    if (resetText) this.atlas.clear();
    this.#fontsChanged = false;
    this.#repaintForResources();
    for (let i = 0; i < this.layers.length; i++) this.#followView(this.layers[i], resetText);
    if (!world.orderChanged) this.#patch();
    if (world.orderChanged) this.#rebuild();
    if (resetText) this.atlas.settle();
  }

  /** Sets all text again, for when a font has arrived. */
  refreshFonts(): void {
    this.#fontsChanged = true;
  }

  /** Stops watching resources that nothing on screen uses any more, so that they can be collected. */
  sweep(): void {
    this.#repaintForResources();
    this.#watch.clear();
    const { paintedItems } = this.#flattener;
    for (let i = 0; i < paintedItems.length; i++) {
      const { resources } = paintedItems[i];
      if (resources !== null) for (let j = 0; j < resources.length; j++) this.#watch.add(resources[j]);
    }
  }

  #repaintForResources(): void {
    const changed = this.#watch.takeChanged();
    if (changed === null) return;
    for (const { resources, state } of this.#flattener.paintedItems) {
      if (resources?.some((resource) => changed.has(resource))) state.markChanged(REPAINT);
    }
  }

  #followView(layer: DrawLayer, resetText: boolean): void {
    layer.view.copyFrom(layer.node?.$viewMatrix() ?? this.#tree.root.$view);
    for (let i = 0; i < layer.textItems.length; i++) {
      const item = layer.textItems[i];
      if (resetText || (item.textScale !== 0 && item.textScale !== this.#textScale(item, layer.view)))
        item.state.markChanged(REPAINT);
    }
  }

  #viewOf(item: DrawItem): Readonly<Matrix> {
    return layerOf(item.state.node)?.$viewMatrix() ?? this.#tree.root.$view;
  }

  /** Text is set for the screen's pixels. Zooming goes in steps, so that it does not set the text anew each frame. */
  #textScale(item: DrawItem, view: Readonly<Matrix>): number {
    const area = Math.abs(item.determinant() * view.determinant());
    return this.pixelScale * 2 ** (Math.max(-2, Math.min(8, Math.ceil(Math.log2(area) - 0.01) || 0)) / 2);
  }

  #patch(): void {
    const world = this.#tree.$canvas;
    const { changed } = world;
    let blending = 0;
    for (let i = 0; i < world.changedCount; i++) {
      const state = changed[i] as CanvasState;
      const item = state.drawn as DrawItem;
      changed[i] = null;
      // A hidden item keeps its flags, and so stays off this list until it is shown.
      if (!this.#flattener.isDrawn(item)) continue;
      if (state.flags & CHANGES) this.#patchItem(item, 0);
      if (world.orderChanged) return;
      if (state.isBlending()) changed[blending++] = state;
    }
    for (let i = 0; i < blending; i++) (changed[i] as CanvasState).flags |= MOVED;
    world.changedCount = blending;
  }

  #patchItem(item: DrawItem, inherited: number): void {
    const { state } = item;
    const changes = (state.flags & CHANGES) | inherited;
    state.flags &= ~CHANGES;
    if (changes & MOVED) item.place();
    if (changes & TINTED) item.recolor();
    if ((changes & REPAINT && !this.#repaint(item)) || (item.sorter !== null && !this.#flattener.isInOrder(item))) {
      return state.markReordered();
    }
    for (let piece = item.piece; piece !== null; piece = piece.next) {
      if (changes & (MOVED | REPAINT)) this.vertices.writePositions(piece);
      if (changes & (TINTED | REPAINT) && !this.#rewriteLooks(piece)) return state.markReordered();
    }
    const handedDown = changes & (MOVED | TINTED);
    if (handedDown === 0) return;
    for (let child = item.firstChild; child !== null; child = child.nextSibling) this.#patchItem(child, handedDown);
  }

  /** Paints the item again, and tells whether the result fits its old place. */
  #repaint(item: DrawItem): boolean {
    const { piece, textScale, resources } = item;
    const wasWhole = piece === null || piece.next === null;
    const z = piece?.z;
    this.#painter.paint(item);
    if (item.piece !== piece || (textScale === 0 && item.textScale !== 0)) return false;
    if (resources === null && item.resources !== null) return false;
    return piece === null || (wasWhole && piece.next === null && piece.z === z && piece.count <= piece.room);
  }

  #rewriteLooks(piece: Piece): boolean {
    for (let quad = 0; quad < piece.count; quad++) {
      const slot = piece.batch?.slotFor(piece.textures[quad]) ?? -1;
      if (slot < 0) return false;
      this.vertices.writeLook(piece, quad, slot);
    }
    this.vertices.dirtyLooks.include(piece.start, piece.start + piece.count);
    return true;
  }

  #rebuild(): void {
    const world = this.#tree.$canvas;
    world.changed.fill(null, 0, world.changedCount);
    world.changedCount = 0;
    world.orderChanged = false;
    this.layers = this.#flattener.flatten(this.#tree.root);
    let total = 0;
    for (const { pieces } of this.layers) {
      for (let i = 0; i < pieces.length; i++) {
        const piece = pieces[i];
        piece.start = total;
        // Text and particles change length often. Spare room lets them do so without a rebuild.
        total += piece.room = piece.count <= 1 ? piece.count : piece.count + 2 + (piece.count >> 3);
      }
    }
    this.vertices.reserve(total);
    for (const layer of this.layers) this.#batch(layer);
    this.vertices.dirtyLooks.include(0, total);
  }

  #batch({ pieces, steps }: DrawLayer): void {
    const { vertices } = this;
    let batch: Batch | null = null;
    for (let i = 0; i < pieces.length; i++) {
      const piece = pieces[i];
      const { item, start } = piece;
      if (piece.count > 0) {
        if (batch === null || batch.blend !== item.blend || batch.scope !== item.scope) {
          steps.push((batch = new Batch(start, item, this.#maxTextures)));
        }
        piece.batch = batch;
        for (let quad = 0; quad < piece.count; quad++) {
          let slot = batch.slotFor(piece.textures[quad]);
          if (slot < 0) {
            batch.count = start + quad - batch.start;
            steps.push((batch = new Batch(start + quad, item, this.#maxTextures)));
            piece.batch = quad === 0 ? batch : null;
            slot = batch.slotFor(piece.textures[quad]);
          }
          vertices.writeLook(piece, quad, slot);
        }
        vertices.writePositions(piece);
        batch.count = start + piece.room - batch.start;
      }
      if (item.state.style?.hosted && piece === item.piece) {
        steps.push(item);
        batch = null;
      }
    }
  }
}
