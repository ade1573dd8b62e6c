import type { Page } from 'playwright-core';

/** Prints the functions in which a page spends the most of its own time during `work`. */
export async function printProfile(page: Page, work: () => Promise<unknown>): Promise<void> {
  const session = await page.context().newCDPSession(page);
  await session.send('Profiler.enable');
  await session.send('Profiler.setSamplingInterval', { interval: 200 });
  await session.send('Profiler.start');
  await work();
  const { profile } = await session.send('Profiler.stop');
  const samples = new Map<string, number>();
  for (const { callFrame, hitCount = 0 } of profile.nodes) {
    samples.set(callFrame.functionName, (samples.get(callFrame.functionName) ?? 0) + hitCount);
  }
  const total = profile.samples?.length ?? 1;
  for (const [name, count] of [...samples].sort((a, b) => b[1] - a[1]).slice(0, 25)) {
    console.log(`    ${((count / total) * 100).toFixed(1).padStart(5)}%  ${name || '(anonymous)'}`);
  }
}
