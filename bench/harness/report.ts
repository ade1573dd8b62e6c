import type { Timing } from './measure.js';

const figure = (value: number): string => (Math.abs(value) >= 100 ? value.toFixed(0) : value.toPrecision(3));

export function heading(text: string): void {
  console.log(`\n${text}`);
}

export function printTiming(name: string, { median, p95 }: Timing, note = ''): void {
  console.log(
    `  ${name.padEnd(44)} ${figure(median).padStart(8)} ms   p95 ${figure(p95).padStart(7)} ms   ${note}`.trimEnd(),
  );
}

/** Prints a figure and, if it has a target, whether it meets it. A miss fails the run. */
export function printFigure(
  name: string,
  value: number,
  unit: string,
  target: { atMost?: number; atLeast?: number } = {},
): void {
  const { atMost, atLeast } = target;
  const met = value <= (atMost ?? Infinity) && value >= (atLeast ?? -Infinity);
  const goal = atMost !== undefined ? `at most ${atMost}` : atLeast !== undefined ? `at least ${atLeast}` : '';
  if (!met) process.exitCode = 1;
  console.log(
    `  ${name.padEnd(44)} ${figure(value).padStart(8)} ${unit.padEnd(5)} ${goal && `${goal}: ${met ? 'met' : 'MISSED'}`}`.trimEnd(),
  );
}
