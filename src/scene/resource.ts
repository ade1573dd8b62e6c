import type { Signal } from '../signals/signal.js';
import { EngineObject } from './engine-object.js';
import { defineProperties, prop } from './properties/prop.js';
import { assignProps, type Props } from './properties/props.js';

/**
 * Data that nodes share, such as a shape, a texture or a weapon's figures.
 *
 * @example
 * class Weapon extends Resource { damage = 5; }
 * const axe = Weapon.create({ damage: 12 });
 */
export class Resource extends EngineObject {
  static override className = 'Resource';
  static override properties = defineProperties<Resource>({
    resourceName: prop.string({ group: 'Resource' }),
    resourceLocalToScene: prop.boolean({ group: 'Resource' }),
  });
  /** @internal */
  static override $signals: readonly string[] = ['changed'];

  /** An optional name, for people to read. */
  resourceName = '';
  /** The file it was loaded from, or an empty string. */
  resourcePath = '';
  /** Whether each instance of a scene gets its own copy. */
  resourceLocalToScene = false;

  /** Constructs one, then assigns `props`. */
  static create<T extends Resource>(this: new () => T, props?: NoInfer<Props<T>>): T {
    const resource = new this();
    if (props) assignProps(resource, props);
    return resource;
  }

  /** Emitted by `emitChanged`, which built-in resources call whenever they are edited. */
  get changed(): Signal {
    return this.$signal('changed');
  }

  /** Tells its users that it has changed. */
  emitChanged(): void {
    this.$used('changed')?.emit();
  }

  /** @internal */
  override $describe(): string {
    const label = this.resourcePath || this.resourceName;
    return label ? `${this.getClass()} "${label}"` : this.getClass();
  }
}
