import type { Node } from '../scene/node.js';
import { Resource } from '../scene/resource.js';
import type { ClassOf } from '../scene/properties/property-info.js';
import { classInfo } from '../scene/properties/class-info.js';
import type { Mortal } from '../signals/tether.js';

/** Gives `value` back if it is `null` or of the class, and otherwise throws. */
export function checkResource<T extends Resource>(
  owner: Mortal,
  property: string,
  value: T | null,
  type: ClassOf<T>,
): T | null {
  if (value === null || value instanceof type) return value;
  const given = (value as unknown) instanceof Resource ? (value as Resource).getClass() : typeof value;
  throw new TypeError(
    `${owner.$describe()}: ${property} cannot be a ${given}. Give it a ${classInfo(type).name}, or null.`,
  );
}

/** Has a node hear of changes to a resource. Nodes do so only inside the tree, so a shared resource keeps none alive. */
export function watchResource(node: Node, resource: Resource | null, listener: () => void, watching: boolean): void {
  if (watching) resource?.changed.connect(listener, node);
  else resource?.changed.disconnect(listener, node);
}
