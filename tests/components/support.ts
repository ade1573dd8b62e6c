import { CircleShape2D, CollisionShape2D } from 'espalier';
import { onTestFinished, vi } from 'vitest';

export const circle = (radius = 10) => CollisionShape2D.create({ shape: CircleShape2D.create({ radius }) });

/** Silences `console.warn` for this test, and gives a function that lists what was logged. */
export function captureWarnings() {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  return () => warn.mock.calls.map(([message]) => message);
}
