import { isInstanceValid, type ClassOf, type Node } from 'espalier';

/** The node, unless it was freed. */
export function living<T extends Node>(node: T | null): T | null {
  return isInstanceValid(node) ? node : null;
}

/** The node that a component acts on: the one given or else its parent, so long as that lives and is a `type`. */
export function findTarget<T extends Node>(component: Node, given: Node | null, type: ClassOf<T>): T | null {
  const target = living(given ?? component.parent);
  return target instanceof type ? target : null;
}

/** What to keep of a target that is given. The parent is kept as `null`, so that it goes on following the parent. */
export function keepTarget(component: Node, target: Node | null): Node | null {
  return target === component.parent ? null : target;
}

/** The configuration warning for a missing target, if it is missing. */
export function targetWarnings(target: Node | null, className: string, property = 'target'): string[] {
  return target ? [] : [`It has no valid ${property}. Put it under a ${className}, or set ${property} to one.`];
}
