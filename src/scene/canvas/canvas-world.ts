import type { FrameClock } from '../frame-clock.js';
import type { CanvasState } from './canvas-state.js';

/** What has changed in a tree's picture since it was last drawn. A renderer reads and clears it. */
export class CanvasWorld {
  readonly clock: FrameClock;
  /** Whether which items are drawn, or in what order, may have changed. */
  orderChanged = true;
  /** The first `changedCount` are the items that have moved or look different. Reused, so that frames allocate nothing. */
  readonly changed: (CanvasState | null)[] = [];
  changedCount = 0;

  constructor(clock: FrameClock) {
    this.clock = clock;
  }
}
