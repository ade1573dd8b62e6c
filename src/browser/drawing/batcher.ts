import { Batch } from './batch.js';
import type { DrawLayer } from './draw-layer.js';
import { DirtyRange, type QuadStore } from './quad-store.js';
import { resized } from './quads.js';
import { HOSTED, RUN_WORDS, SCOPE, SPAN, START, type RunList } from './run-list.js';
import { canShareBatch, type Scope } from './scope.js';

/** Writes the draw order as indices, and cuts it into batches. */
export class Batcher {
  /** Six for each quad, in draw order. */
  indices = new Uint32Array(0);
  readonly dirtyIndices = new DirtyRange();

  readonly #store: QuadStore;
  readonly #maxTextures: number;
  #batches: Batch[] = [];
  #count = 0;

  constructor(store: QuadStore, maxTextures: number) {
    this.#store = store;
    this.#maxTextures = maxTextures;
  }

  begin(): void {
    this.#batches = [];
    this.#count = 0;
  }

  addLayer({ steps }: DrawLayer, { runs, count, scopes }: RunList): void {
    const store = this.#store;
    if (this.indices.length !== store.capacity * 6) this.indices = resized(this.indices, store.capacity * 6);
    const { indices } = this;
    const { textures, batchIds } = store;
    let batch: Batch | null = null;
    for (let run = 0; run < count * RUN_WORDS; run += RUN_WORDS) {
      const scope = scopes[runs[run + SCOPE]];
      const span = runs[run + SPAN];
      if (span === HOSTED) steps.push(scope as Scope);
      if (span === HOSTED || (batch !== null && !canShareBatch(batch.scope, scope))) batch = null;
      for (let quad = runs[run + START], end = quad + span; quad < end; quad++) {
        let slot = batch === null ? -1 : batch.slotFor(textures[quad]);
        if (batch === null || slot < 0) {
          steps.push((batch = this.#open(scope)));
          slot = batch.slotFor(textures[quad]);
        }
        store.setSlot(quad, slot);
        batchIds[quad] = this.#batches.length - 1;
        batch.count++;
        const at = this.#count++ * 6;
        indices[at] = indices[at + 3] = quad * 4;
        indices[at + 1] = quad * 4 + 1;
        indices[at + 2] = indices[at + 4] = quad * 4 + 2;
        indices[at + 5] = quad * 4 + 3;
      }
    }
    this.dirtyIndices.include(0, this.#count);
  }

  /** Gives repainted quads slots in the batches that they are in, and tells whether those had room. */
  reslot(start: number, count: number): boolean {
    const store = this.#store;
    for (let quad = start; quad < start + count; quad++) {
      const slot = this.#batches[store.batchIds[quad]].slotFor(store.textures[quad]);
      if (slot < 0) return false;
      store.setSlot(quad, slot);
    }
    return true;
  }

  #open(scope: Scope | null): Batch {
    const batch = new Batch(this.#count, scope, this.#maxTextures);
    this.#batches.push(batch);
    return batch;
  }
}
