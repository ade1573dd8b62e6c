import { COLORS, CORNERS, QUAD_SIZE, SNAP, UV_LIMITS, UVS, WHITE, type Piece } from './draw-item.js';

/** Floats in a quad's positions. */
export const POSITION_WORDS = 8;
/** 32-bit words in a vertex's looks: u, v, colour, (slot, boost, snap), and two of texture limits. */
export const LOOK_WORDS = 6;

/** The quads that were written since the last upload. */
export class DirtyRange {
  start = 0;
  end = 0;

  include(start: number, end: number): void {
    if (this.end === 0 || start < this.start) this.start = start;
    if (end > this.end) this.end = end;
  }
}

/** Every quad of the picture in draw order. Positions are apart from looks, so that moving uploads only a quarter. */
export class VertexStore {
  capacity = 0;
  positions = new Float32Array(0);
  looks = new Int32Array(0);
  readonly dirtyPositions = new DirtyRange();
  readonly dirtyLooks = new DirtyRange();
  #lookFloats = new Float32Array(0);

  /** Makes room for `quads`, and gives it back when far too much is held. The contents are then lost. */
  reserve(quads: number): void {
    if (quads <= this.capacity && this.capacity <= 4096 + quads * 8) return;
    this.capacity = Math.ceil(quads * 1.5) + 256;
    this.positions = new Float32Array(this.capacity * POSITION_WORDS);
    this.looks = new Int32Array(this.capacity * 4 * LOOK_WORDS);
    this.#lookFloats = new Float32Array(this.looks.buffer);
  }

  /** Writes where a piece's quads are, and collapses the room that it does not use. */
  writePositions(piece: Piece): void {
    const { a, b, c, d, tx, ty } = piece.item;
    const { quads, count, start, room } = piece;
    const out = this.positions;
    let at = start * POSITION_WORDS;
    for (let from = CORNERS, end = count * QUAD_SIZE; from < end; from += QUAD_SIZE, at += POSITION_WORDS) {
      const x0 = quads[from];
      const y0 = quads[from + 1];
      const x1 = quads[from + 2];
      const y1 = quads[from + 3];
      const x2 = quads[from + 4];
      const y2 = quads[from + 5];
      const x3 = quads[from + 6];
      const y3 = quads[from + 7];
      out[at] = a * x0 + c * y0 + tx;
      out[at + 1] = b * x0 + d * y0 + ty;
      out[at + 2] = a * x1 + c * y1 + tx;
      out[at + 3] = b * x1 + d * y1 + ty;
      out[at + 4] = a * x2 + c * y2 + tx;
      out[at + 5] = b * x2 + d * y2 + ty;
      out[at + 6] = a * x3 + c * y3 + tx;
      out[at + 7] = b * x3 + d * y3 + ty;
    }
    for (const end = (start + room) * POSITION_WORDS; at < end; at += 2) {
      out[at] = tx;
      out[at + 1] = ty;
    }
    this.dirtyPositions.include(start, start + room);
  }

  /** Writes how one of a piece's quads looks. */
  writeLook(piece: Piece, quad: number, slot: number): void {
    const { tint, boost } = piece.item;
    const { quads } = piece;
    const words = this.looks;
    const floats = this.#lookFloats;
    const from = quad * QUAD_SIZE;
    const extra = slot | (boost << 8) | (quads[from + SNAP] << 16);
    const low = quads[from + UV_LIMITS] | 0;
    const high = quads[from + UV_LIMITS + 1] | 0;
    let at = (piece.start + quad) * 4 * LOOK_WORDS;
    for (let corner = 0; corner < 4; corner++, at += LOOK_WORDS) {
      const color = quads[from + COLORS + corner] | 0;
      floats[at] = quads[from + UVS + corner * 2];
      floats[at + 1] = quads[from + UVS + corner * 2 + 1];
      words[at + 2] = color === WHITE ? tint : tint === WHITE ? color : multiply(color, tint);
      words[at + 3] = extra;
      words[at + 4] = low;
      words[at + 5] = high;
    }
  }
}

function multiply(first: number, second: number): number {
  let product = 0;
  for (let shift = 0; shift < 32; shift += 8) {
    product |= ((((first >>> shift) & 255) * ((second >>> shift) & 255)) / 255 + 0.5) << shift;
  }
  return product;
}
