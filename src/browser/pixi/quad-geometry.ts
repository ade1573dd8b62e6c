import { Buffer, BufferUsage, Geometry } from 'pixi.js';
import { LOOK_WORDS, POSITION_WORDS, type DirtyRange, type VertexStore } from '../drawing/vertex-store.js';

const LOOK_BYTES = LOOK_WORDS * 4;

/** The GPU's copy of a `VertexStore`. */
export class QuadGeometry {
  geometry: Geometry | null = null;
  #positions: Buffer | null = null;
  #looks: Buffer | null = null;

  /** Uploads what was written since the last call. */
  sync(store: VertexStore): void {
    if (this.#positions === null || this.#looks === null || this.#positions.data !== store.positions) {
      if (store.capacity > 0) this.#create(store);
    } else {
      upload(this.#positions, store.dirtyPositions, POSITION_WORDS * 4);
      upload(this.#looks, store.dirtyLooks, LOOK_BYTES * 4);
    }
    store.dirtyPositions.end = store.dirtyLooks.end = 0;
  }

  destroy(): void {
    this.geometry?.destroy(true);
    this.geometry = this.#positions = this.#looks = null;
  }

  #create(store: VertexStore): void {
    this.destroy();
    const usage = BufferUsage.VERTEX | BufferUsage.COPY_DST;
    const positions = (this.#positions = new Buffer({ data: store.positions, usage }));
    const buffer = (this.#looks = new Buffer({ data: store.looks, usage }));
    const corners = [0, 1, 2, 0, 2, 3];
    const indices = new Uint32Array(store.capacity * 6);
    for (let i = 0; i < indices.length; i++) indices[i] = Math.floor(i / 6) * 4 + corners[i % 6];
    this.geometry = new Geometry({
      attributes: {
        aPosition: { buffer: positions, format: 'float32x2', stride: 8, offset: 0 },
        aUV: { buffer, format: 'float32x2', stride: LOOK_BYTES, offset: 0 },
        aColor: { buffer, format: 'unorm8x4', stride: LOOK_BYTES, offset: 8 },
        aExtra: { buffer, format: 'unorm8x4', stride: LOOK_BYTES, offset: 12 },
        aLimits: { buffer, format: 'unorm16x4', stride: LOOK_BYTES, offset: 16 },
      },
      indexBuffer: indices,
    });
  }
}

function upload(buffer: Buffer, { start, end }: DirtyRange, quadBytes: number): void {
  if (end > start) buffer.update((end - start) * quadBytes, start * quadBytes);
}
