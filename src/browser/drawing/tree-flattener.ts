import { clamp } from '../../math/scalar.js';
import { Z_LIMIT } from '../../scene/canvas/canvas-item.js';
import { CanvasLayer } from '../../scene/canvas/canvas-layer.js';
import {
  BEHIND_PARENT,
  CHANGES,
  MOVED,
  REPAINT,
  TOP_LEVEL,
  VISIBLE,
  Y_SORT,
  Z_RELATIVE,
  type CanvasState,
} from '../../scene/canvas/canvas-state.js';
import type { Node } from '../../scene/node.js';
import type { Viewport } from '../../scene/viewport.js';
import { DrawItem, Piece } from './draw-item.js';
import { DrawLayer } from './draw-layer.js';
import type { QuadPainter } from './quad-painter.js';
import { StableOrder } from './stable-order.js';

/** The things that one y-sort orders: each is a range of the layer's pieces. */
class SortGroup {
  readonly sorter: DrawItem;
  readonly starts: number[] = [];
  readonly keys: number[] = [];
  readonly items: DrawItem[] = [];

  constructor(sorter: DrawItem) {
    this.sorter = sorter;
  }

  begin(start: number, item: DrawItem, y: number): void {
    item.sorter = this.sorter;
    this.starts.push(start);
    this.keys.push(item.sortKey(y));
    this.items.push(item);
  }
}

/** Walks a tree into layers of pieces in draw order: by z-index, then y-sort, then tree order. */
export class TreeFlattener {
  /** The visible items whose pictures were made from resources. */
  paintedItems: DrawItem[] = [];

  readonly #painter: QuadPainter;
  readonly #pixelArt: boolean;
  readonly #order = new StableOrder();
  #walk = 0;
  #layer = new DrawLayer(null);
  #root!: Viewport;
  #layers: DrawLayer[] = [];
  /** Top-level items, which wait until the item that they are under has been drawn whole. */
  #postponed: Node[] = [];
  /** For each rank of a y-sorted item, the keys between which it keeps its place. */
  #bounds: number[] = [];

  constructor(painter: QuadPainter, pixelArt: boolean) {
    this.#painter = painter;
    this.#pixelArt = pixelArt;
  }

  /** The layers from back to front. */
  flatten(root: Viewport): DrawLayer[] {
    this.#walk++;
    this.#root = root;
    this.#layers = [];
    this.#bounds = [];
    this.paintedItems = [];
    this.#visitLayer(root, null);
    return this.#layers.sort((a, b) => (a.node?.layer ?? 0) - (b.node?.layer ?? 0));
  }

  /** Whether the last walk found the item visible. */
  isDrawn(item: DrawItem): boolean {
    return item.walk === this.#walk;
  }

  /** Whether a y-sorted item that has moved is still in the right place. */
  isInOrder(item: DrawItem): boolean {
    if (item.piece?.next) return false;
    const key = item.sortKey(item.piece?.sortY ?? 0);
    const low = this.#bounds[item.rank * 2];
    const high = this.#bounds[item.rank * 2 + 1];
    return (key > low && key < high) || (low === high && Math.fround(key) === low);
  }

  #visitLayer(parent: Node, node: CanvasLayer | null): void {
    const outer = this.#layer;
    const outerPostponed = this.#postponed;
    const layer = (this.#layer = new DrawLayer(node));
    layer.view.copyFrom(node?.$viewMatrix() ?? this.#root.$view);
    this.#layers.push(layer);
    this.#postponed = [];
    this.#visitLoose(parent, true);
    if (layer.hasZ) this.#sortByZ(layer.pieces);
    this.#layer = outer;
    this.#postponed = outerPostponed;
  }

  /** Visits the children of a node that has no transform or looks to hand down. */
  #visitLoose(parent: Node, outermost: boolean): void {
    for (let node = parent.$children?.first; node; node = node.$next) {
      this.#visitUnattached(node, outermost);
      if (!outermost) continue;
      for (let i = 0; i < this.#postponed.length; i++) this.#visitUnattached(this.#postponed[i], false);
      if (this.#postponed.length > 0) this.#postponed = [];
    }
  }

  #visitUnattached(node: Node, outermost: boolean): void {
    const state = node.$canvas;
    if (state !== null) this.#visitItem(state, null, null);
    else if (node.$children === null) return;
    else if (!(node instanceof CanvasLayer)) this.#visitLoose(node, outermost);
    else if (node.visible) this.#visitLayer(node, node);
    else this.#visitHidden(node, true);
  }

  /** Under a hidden item, what a plain node or a layer cuts off from it is still drawn. In a hidden layer, only layers. */
  #visitHidden(parent: Node, onlyLayers: boolean): void {
    for (let node = parent.$children?.first; node; node = node.$next) {
      if (node.$children === null) continue;
      if (node instanceof CanvasLayer || (node.$canvas === null && !onlyLayers)) this.#visitUnattached(node, false);
      else this.#visitHidden(node, onlyLayers);
    }
  }

  #visitItem(state: CanvasState, parent: DrawItem | null, outerGroup: SortGroup | null): void {
    const { flags, node } = state;
    if (!(flags & VISIBLE) || state.world === null) return this.#visitHidden(node, false);
    const item = this.#refresh(state, parent);
    const { pieces } = this.#layer;
    const group = flags & Y_SORT ? (outerGroup ?? new SortGroup(item)) : null;
    const first = node.$children?.first ?? null;

    if (group === null) {
      outerGroup?.begin(pieces.length, item, 0);
      for (let child = first; child !== null; child = child.$next) {
        if (isBehind(child)) this.#visitItem(child.$canvas as CanvasState, item, null);
      }
    }
    if (group !== null && item.piece === null) item.piece = new Piece(item);
    for (let piece = item.piece; piece !== null; piece = piece.next) {
      group?.begin(pieces.length, item, piece.sortY);
      pieces.push(piece);
      if (item.z !== 0 || piece.z !== 0) this.#layer.hasZ = true;
    }
    for (let child = first; child !== null; child = child.$next) {
      const childState = child.$canvas;
      if (childState === null) {
        if (child.$children === null) continue;
        if (group === null || child instanceof CanvasLayer) this.#visitUnattached(child, false);
        else this.#postponed.push(child);
      } else if (childState.flags & TOP_LEVEL) {
        this.#postponed.push(child);
      } else if (group !== null || !(childState.flags & BEHIND_PARENT)) {
        this.#visitItem(childState, item, group);
      }
    }
    if (group !== null && group !== outerGroup) this.#sortByY(group);
  }

  /** Brings an item up to date with its node and its parent. */
  #refresh(state: CanvasState, parent: DrawItem | null): DrawItem {
    const item = (state.drawn ??= new DrawItem(state)) as DrawItem;
    const { style, flags } = state;
    const filter = style?.textureFilter ?? 'parentNode';
    const nearest = filter === 'parentNode' ? (parent?.nearest ?? this.#pixelArt) : filter === 'nearest';
    // Nothing watched the resources of an item while it was hidden.
    const stale = (flags & REPAINT) !== 0 || nearest !== item.nearest || item.walk !== this.#walk - 1;
    item.walk = this.#walk;
    item.nearest = nearest;
    item.parent = parent;
    item.firstChild = item.sorter = null;
    item.nextSibling = parent?.firstChild ?? null;
    if (parent !== null) parent.firstChild = item;

    item.z = flags & Z_RELATIVE ? (parent?.z ?? 0) : 0;
    item.blend = parent?.blend ?? 'mix';
    item.scope = parent?.scope ?? null;
    item.place();
    item.recolor();
    if (stale) this.#painter.paint(item);
    if (style !== null) {
      item.z = clamp(item.z + style.zIndex, -Z_LIMIT, Z_LIMIT);
      if (style.blendMode !== 'inherit') item.blend = style.blendMode;
      if (style.clip !== null || style.repeat !== null || style.filters !== null) item.scope = item;
      if (style.layerTint !== null) this.#layer.tinter = item;
      if (style.hosted !== null) item.piece ??= new Piece(item);
    }
    if (item.textScale !== 0) this.#layer.textItems.push(item);
    if (item.resources !== null) this.paintedItems.push(item);
    state.flags &= ~CHANGES;
    if (state.isBlending()) state.markChanged(MOVED);
    return item;
  }

  #sortByY({ starts, keys, items }: SortGroup): void {
    const { pieces } = this.#layer;
    const count = starts.length;
    const sortable = this.#order.keysFor(count);
    for (let i = 0; i < count; i++) sortable[i] = keys[i];
    const order = this.#order.sort(count);
    const base = starts[0];
    const unsorted = pieces.slice(base);
    starts.push(pieces.length);
    const bounds = this.#bounds;
    for (let i = 0, at = base; i < count; i++) {
      const index = order[i];
      for (let from = starts[index]; from < starts[index + 1]; from++) pieces[at++] = unsorted[from - base];
      // While each item stays on its side of the midpoints to its neighbours, the order holds. A tie holds only as it is.
      const key = Math.fround(keys[index]);
      const low = i > 0 ? (Math.fround(keys[order[i - 1]]) + key) / 2 : -Infinity;
      const high = i + 1 < count ? (Math.fround(keys[order[i + 1]]) + key) / 2 : Infinity;
      const tied = low === key || high === key;
      items[index].rank = bounds.length / 2;
      bounds.push(tied ? key : low, tied ? key : high);
    }
  }

  #sortByZ(pieces: Piece[]): void {
    const count = pieces.length;
    const keys = this.#order.keysFor(count);
    for (let i = 0; i < count; i++) keys[i] = pieces[i].item.z + pieces[i].z;
    const order = this.#order.sort(count);
    const unsorted = pieces.slice();
    for (let i = 0; i < count; i++) pieces[i] = unsorted[order[i]];
  }
}

function isBehind(node: Node): boolean {
  const state = node.$canvas;
  return state !== null && (state.flags & (BEHIND_PARENT | TOP_LEVEL)) === BEHIND_PARENT;
}
