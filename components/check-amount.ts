import type { Node } from 'espalier';

/** Gives `value` back if it is a number of 0 or more, and otherwise throws. */
export function checkAmount(node: Node, what: string, value: number): number {
  if (typeof value === 'number' && value >= 0) return value;
  throw new RangeError(`${node.getPath()}: ${what} cannot be ${value}. Use a number of 0 or more.`);
}

/** Sums of fractions are inexact: what is left below this is nothing. */
export const EPSILON = 1e-9;
