import type { Node, Resource, Vector2Like } from 'espalier';

/** Gives `value` back if it is a number of 0 or more, and otherwise throws. */
export function checkAmount(node: Node, what: string, value: number): number {
  if (typeof value === 'number' && value >= 0) return value;
  throw new RangeError(`${node.getPath()}: ${what} cannot be ${value}. Use a number of 0 or more.`);
}

/** Sums of fractions are inexact: what is left below this is nothing. */
export const EPSILON = 1e-9;

/** Gives `value` back if it is a finite number of at least `min`, and otherwise throws. */
export function checkFinite(owner: Node | Resource, what: string, value: number, min = -Infinity): number {
  if (Number.isFinite(value) && value >= min) return value;
  return refuse(owner, what, value, `a finite number${min === -Infinity ? '' : ` of ${min} or more`}`);
}

/** Gives `value` back if it is a finite number above 0, and otherwise throws. */
export function checkPositive(owner: Node | Resource, what: string, value: number): number {
  return Number.isFinite(value) && value > 0 ? value : refuse(owner, what, value, 'a finite number above 0');
}

/** Gives `value` back if it is a whole number of at least `min`, and otherwise throws. */
export function checkCount(owner: Node | Resource, what: string, value: number, min = 0): number {
  if (Number.isInteger(value) && value >= min) return value;
  return refuse(owner, what, value, `a whole number of ${min} or more`);
}

/** Gives `value` back if it is one of `valid`, and otherwise throws an error that lists them. */
export function checkChoice<T extends string>(owner: Node, what: string, value: T, valid: readonly T[]): T {
  return valid.includes(value) ? value : refuse(owner, what, `"${value}"`, `one of: ${valid.join(', ')}`);
}

/** Gives `value` back if its `x` and `y` are finite, and otherwise throws. */
export function checkDirection(owner: Node, value: Vector2Like): Vector2Like {
  if (Number.isFinite(value?.x) && Number.isFinite(value.y)) return value;
  return refuse(owner, 'the direction', `(${value?.x}, ${value?.y})`, 'a finite { x, y }');
}

function refuse(owner: Node | Resource, what: string, value: unknown, wanted: string): never {
  const name = 'getPath' in owner ? owner.getPath() : owner.resourcePath || owner.getClass();
  throw new RangeError(`${name}: ${what} cannot be ${String(value)}. Use ${wanted}.`);
}
