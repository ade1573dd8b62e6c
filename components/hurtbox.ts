import { Area2D, defineProperties, isInstanceValid, Node, prop, Signal } from 'espalier';
import { Health } from './health.js';
import type { Hitbox } from './hitbox.js';

/**
 * The part of an entity that a `Hitbox` can hit.
 *
 * @example
 * this.addChild(Hurtbox.create({ health: this.health }, [CollisionShape2D.create({ shape })]));
 */
export class Hurtbox extends Area2D {
  static override className = 'Hurtbox';
  static override icon = '◘';
  static override properties = defineProperties<Hurtbox>({ health: prop.node(Health), entity: prop.node(Node) });

  /** Emitted when it is hit, after `health` has taken the damage. */
  readonly hurt = new Signal<[hitbox: Hitbox]>(this);
  /**
   * The node whose own hitboxes spare it. By default its body, the parent of its `health`, or else its parent. A hitbox
   * that is already sparing it goes on doing so until they part.
   */
  entity: Node | null = null;

  #health: Health | null = null;

  /** What takes the damage, if anything. While that is dead or invincible, nothing hits the hurtbox. */
  get health(): Health | null {
    return isInstanceValid(this.#health) ? this.#health : null;
  }
  set health(health: Health | null) {
    this.#health = health;
  }

  override getConfigurationWarnings(): string[] {
    const warnings = super.getConfigurationWarnings();
    if (this.collisionLayer === 0) warnings.push('It is on no layer, so no hitbox can find it. Set collisionLayer.');
    return warnings;
  }
}
