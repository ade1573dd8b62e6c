import type { Signal } from '../signals/signal.js';

/** The emissions of one signal since `watchSignal` was called. */
export interface SignalWatcher<Args extends unknown[]> {
  /** How many there were. */
  readonly count: number;
  /** The arguments of each, oldest first. */
  readonly calls: readonly Args[];
}

/**
 * Records a signal's emissions for a test to assert on.
 *
 * @example
 * const died = watchSignal(health.died);
 * health.takeDamage(100);
 * expect(died.count).toBe(1);
 */
export function watchSignal<Args extends unknown[]>(signal: Signal<Args>): SignalWatcher<Args> {
  const calls: Args[] = [];
  signal.connect((...args) => calls.push(args));
  return {
    calls,
    get count(): number {
      return calls.length;
    },
  };
}
