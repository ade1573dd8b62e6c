/** A summary of timings, in milliseconds. */
export interface Timing {
  median: number;
  p95: number;
}

export function summarize(samples: number[]): Timing {
  const sorted = [...samples].sort((a, b) => a - b);
  return { median: sorted[sorted.length >> 1], p95: sorted[Math.floor(sorted.length * 0.95)] };
}

/** Work to time. With `setUp`, that runs untimed before each sample and gives the work. */
export type Contender = (() => unknown) | { setUp: () => () => unknown };

/** Times the contenders in turns, so that a slow spell of the machine falls on them all alike. */
export function compare<Name extends string>(
  contenders: Record<Name, Contender>,
  { samples = 30, warmUp = 5 } = {},
): Record<Name, Timing> {
  const entries = Object.entries<Contender>(contenders).map(([name, contender]) => ({
    name,
    contender,
    times: [] as number[],
  }));
  for (let round = -warmUp; round < samples; round++) {
    for (const { contender, times } of entries) {
      const work = typeof contender === 'function' ? contender : contender.setUp();
      const start = performance.now();
      work();
      if (round >= 0) times.push(performance.now() - start);
    }
  }
  return Object.fromEntries(entries.map(({ name, times }) => [name, summarize(times)])) as Record<Name, Timing>;
}

/** The bytes that stay in use after collecting garbage. */
export function heapInUse(): number {
  globalThis.gc?.();
  globalThis.gc?.();
  return process.memoryUsage().heapUsed;
}

/** The same with typed arrays, which lie outside the heap. */
export function memoryInUse(): number {
  return heapInUse() + process.memoryUsage().arrayBuffers;
}

/** The bytes that `work` allocates. It must allocate under 8 MB, or a collection would hide some. */
export function allocatedBy(work: () => unknown): number {
  const measure = (what: () => unknown): number => {
    const before = heapInUse();
    what();
    return process.memoryUsage().heapUsed - before;
  };
  const overhead = measure(() => {});
  return Math.max(0, measure(work) - overhead);
}
