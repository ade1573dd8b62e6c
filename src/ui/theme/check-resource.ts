import type { EngineObject } from '../../scene/engine-object.js';
import { classInfo } from '../../scene/properties/class-info.js';

/** Gives `value` back, unless the property is exported as a resource and `value` is neither `null` nor of its class. */
export function checkResource<T>(owner: EngineObject, property: string, value: T): T {
  const info = classInfo(owner.constructor).properties[property];
  if (info?.kind !== 'resource' || value === null || value instanceof info.type()) return value;
  const { name } = classInfo(info.type());
  const fix =
    name === 'Font'
      ? "Use await assets.loadFont(url), or SystemFont.create({ fontNames: ['monospace'] })"
      : 'Create or load one first';
  throw new TypeError(`${owner.$describe()}: ${property} must be a ${name} or null, not ${String(value)}. ${fix}.`);
}
