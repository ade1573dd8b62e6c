import { Bounds } from './bounds.js';
import type { List } from './list.js';

/** A box that a `Grid` can hold. The fields are the grid's own. */
export class GridEntry extends Bounds {
  level: Level | undefined = undefined;
  indexInLevel = 0;
  cellX = 0;
  cellY = 0;
  nextInBucket: this | undefined = undefined;
  previousInBucket: this | undefined = undefined;
}

const SMALLEST_CELL = 32;

/** Cells are counted in blocks of four by four, so that a search of open space touches no entry. */
const BLOCK_SHIFT = 2;

/** Cell numbers wrap at 32 bits, so cells that are very far apart may share one. */
function cellOf(coordinate: number): number {
  return Math.floor(coordinate) | 0;
}

function hash(x: number, y: number, slots: number): number {
  return (x + (Math.imul(y, 0x9e3779b1) >> 8)) & (slots - 1);
}

/** The entries of one size class, each filed under the cell of its top-left corner. */
class Level {
  readonly size: number;
  readonly entries: GridEntry[] = [];
  readonly #perPixel: number;
  #buckets = new Array<GridEntry | undefined>(16).fill(undefined);
  /** How many entries lie in the blocks of each hash. */
  #blocks = new Int32Array(16);
  // The largest entry so far: how far up and left of a query an overlapping entry can start.
  #reachX = 0.5;
  #reachY = 0.5;

  constructor(size: number) {
    this.size = size;
    this.#perPixel = 1 / size;
  }

  add(entry: GridEntry): void {
    if (this.entries.length * 4 >= this.#buckets.length) {
      this.#buckets = new Array<GridEntry | undefined>(this.#buckets.length * 4).fill(undefined);
      this.#blocks = new Int32Array(this.#buckets.length);
      for (const filed of this.entries) this.#link(filed);
    }
    entry.level = this;
    entry.indexInLevel = this.entries.push(entry) - 1;
    this.#link(entry);
  }

  remove(entry: GridEntry): void {
    this.#unlink(entry);
    const last = this.entries.pop() as GridEntry;
    if (last !== entry) this.entries[(last.indexInLevel = entry.indexInLevel)] = last;
    entry.level = entry.nextInBucket = entry.previousInBucket = undefined;
  }

  refile(entry: GridEntry): void {
    this.#reachX = Math.max(this.#reachX, entry.maxX - entry.minX);
    this.#reachY = Math.max(this.#reachY, entry.maxY - entry.minY);
    const cellX = cellOf(entry.minX * this.#perPixel);
    const cellY = cellOf(entry.minY * this.#perPixel);
    if (cellX === entry.cellX && cellY === entry.cellY) return;
    this.#unlink(entry);
    entry.cellX = cellX;
    entry.cellY = cellY;
    this.#link(entry);
  }

  query(box: Bounds, out: List<GridEntry>): void {
    const { entries } = this;
    if (entries.length > 2) {
      const perPixel = this.#perPixel;
      const left = Math.floor((box.minX - this.#reachX) * perPixel - 1e-9);
      const top = Math.floor((box.minY - this.#reachY) * perPixel - 1e-9);
      const columns = Math.floor(box.maxX * perPixel) - left + 1;
      const rows = Math.floor(box.maxY * perPixel) - top + 1;
      if (columns * rows < entries.length) return this.#queryCells(box, left | 0, top | 0, columns | 0, rows | 0, out);
    }
    for (let i = 0; i < entries.length; i++) if (box.touches(entries[i])) out.push(entries[i]);
  }

  #queryCells(box: Bounds, left: number, top: number, columns: number, rows: number, out: List<GridEntry>): void {
    if (columns <= 4 && rows <= 4) {
      const right = (left + columns - 1) | 0;
      const bottom = (top + rows - 1) | 0;
      const blocks = this.#blocks;
      const above = blocks[this.#blockOf(left, top)] + blocks[this.#blockOf(right, top)];
      if (above + blocks[this.#blockOf(left, bottom)] + blocks[this.#blockOf(right, bottom)] === 0) return;
    }
    const buckets = this.#buckets;
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        const x = (left + column) | 0;
        const y = (top + row) | 0;
        for (let entry = buckets[hash(x, y, buckets.length)]; entry !== undefined; entry = entry.nextInBucket) {
          if (entry.cellX === x && entry.cellY === y && box.touches(entry)) out.push(entry);
        }
      }
    }
  }

  #blockOf(x: number, y: number): number {
    return hash(x >> BLOCK_SHIFT, y >> BLOCK_SHIFT, this.#buckets.length);
  }

  #link(entry: GridEntry): void {
    const bucket = hash(entry.cellX, entry.cellY, this.#buckets.length);
    this.#blocks[this.#blockOf(entry.cellX, entry.cellY)]++;
    const first = this.#buckets[bucket];
    if (first) first.previousInBucket = entry;
    entry.nextInBucket = first;
    entry.previousInBucket = undefined;
    this.#buckets[bucket] = entry;
  }

  #unlink(entry: GridEntry): void {
    const { previousInBucket: previous, nextInBucket: next } = entry;
    if (next) next.previousInBucket = previous;
    if (previous) previous.nextInBucket = next;
    else this.#buckets[hash(entry.cellX, entry.cellY, this.#buckets.length)] = next;
    this.#blocks[this.#blockOf(entry.cellX, entry.cellY)]--;
  }
}

/**
 * The broad phase: a stack of hashed grids whose cells double in size. An entry lies in one cell of the grid that fits
 * it, so adding, moving and removing take constant time whatever its size and however large the world.
 */
export class Grid<T extends GridEntry> {
  readonly #levels: Level[] = [];

  /** Adds an entry, or follows a change of its bounds. */
  update(entry: T): void {
    const extent = Math.max(entry.maxX - entry.minX, entry.maxY - entry.minY, SMALLEST_CELL);
    let { level } = entry;
    // A turning box keeps its level although its bounds shrink and grow.
    if (level === undefined || extent > level.size || extent * 4 < level.size) {
      level?.remove(entry);
      level = this.#levelFor(extent);
      entry.cellX = cellOf(entry.minX / level.size);
      entry.cellY = cellOf(entry.minY / level.size);
      level.add(entry);
    }
    level.refile(entry);
  }

  remove(entry: T): void {
    entry.level?.remove(entry);
  }

  /** Appends every entry that touches `box`, each once. */
  query(box: Bounds, out: List<T>): void {
    const levels = this.#levels;
    for (let i = 0; i < levels.length; i++) if (levels[i].entries.length > 0) levels[i].query(box, out);
  }

  #levelFor(extent: number): Level {
    let size = SMALLEST_CELL;
    while (size < extent) size *= 2;
    for (const level of this.#levels) if (level.size === size) return level;
    const level = new Level(size);
    this.#levels.push(level);
    return level;
  }
}
