import { NavigationObstacle2D, Node2D, RigidBody2D, StaticBody2D } from 'espalier';
import { Health, HitFlash, Hurtbox, type Hitbox } from 'espalier/components';
import { Picture, shadow } from './art.js';
import { Blast } from './blast.js';
import { burst, squash, stain } from './effects.js';
import { LAYER } from './settings.js';
import { box, centered, circle, corners } from './shapes.js';
import { playSound } from './sounds.js';

const KINDS = {
  crate: { toughness: 14, mass: 2, radius: 18, color: '#dba263' },
  pot: { toughness: 4, mass: 1, radius: 14, color: '#e88a5c' },
  pumpkin: { toughness: 3, mass: 1.2, radius: 17, color: '#ff9a2e' },
};

export type CoverKind = keyof typeof KINDS;

/** Stops shots, and can be pushed and broken. Pests find their way round it wherever it is. A pumpkin explodes. */
export class Cover extends RigidBody2D {
  static override className = 'Cover';

  kind: CoverKind = 'crate';
  readonly health = this.addChild(Health.create());

  readonly #picture = Picture.create({ hframes: 2 });
  readonly #flash = HitFlash.create({ color: { r: 2, g: 2, b: 2, a: 1 } });
  readonly #look = this.addChild(Node2D.create({}, [this.#picture, this.#flash]));

  override onEnterTree(): void {
    this.#picture.art = this.kind;
  }

  override onReady(): void {
    const { toughness, mass, radius } = KINDS[this.kind];
    const square = this.kind === 'crate' ? centered(2 * radius, 2 * radius) : null;
    const [body, target] = [0, 3].map((margin) => (square ? box(square.grow(margin)) : circle(radius + margin)));
    this.mass = mass;
    this.linearDamp = 9;
    this.lockRotation = true;
    this.collisionLayer = LAYER.cover;
    this.collisionMask = LAYER.walls | LAYER.cover;
    this.health.currentHealth = this.health.maxHealth = toughness;
    this.health.died.connect(this.#break, this);
    this.addChild(body);
    this.addChild(shadow(radius));
    this.addChild(NavigationObstacle2D.create(square ? { vertices: corners(square) } : { radius }));
    const hurtbox = Hurtbox.create({ health: this.health, collisionLayer: LAYER.coverHurtboxes, collisionMask: 0 }, [
      target,
    ]);
    this.addChild(hurtbox).hurt.connect(this.#onHurt, this);
  }

  /** Falls into place from above. */
  dropIn(): void {
    const look = this.#look;
    look.createTween().tweenProperty(look, 'position:y', 0, 0.7).from(-160).setTrans('bounce').setEase('out');
  }

  #onHurt(hitbox: Hitbox): void {
    this.applyCentralImpulse(hitbox.getKnockbackDirection(this).scaled(hitbox.knockbackForce / 2));
    this.#picture.frame = this.health.currentHealth > this.health.maxHealth * 0.7 ? 0 : 1;
    this.#flash.flash();
    squash(this.#look, 0.12);
    playSound(this, 'knock');
  }

  #break(): void {
    const { color, radius } = KINDS[this.kind];
    burst(this, color, 1.6);
    stain(this, color, radius);
    playSound(this, 'smash');
    this.queueFree();
    if (this.kind !== 'pumpkin') return;
    const collisionMask = LAYER.pestHurtboxes | LAYER.coverHurtboxes;
    this.addSibling(Blast.create({ position: this.position, radius: 115, damage: 8, color, collisionMask }));
  }
}

/** A raised bed of cabbages, which nothing moves or breaks. */
export function bed(x: number, y: number): StaticBody2D {
  const rect = centered(122, 42);
  return StaticBody2D.create({ name: 'Bed', position: { x, y }, collisionLayer: LAYER.walls }, [
    box(rect),
    NavigationObstacle2D.create({ vertices: corners(rect) }),
    Picture.create({ art: 'bed' }),
  ]);
}
