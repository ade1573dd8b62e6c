import { CharacterBody2D, Vector2 } from 'espalier';
import {
  Bumpable,
  despawn,
  Health,
  HealthBar,
  HitFlash,
  Hitbox,
  Hurtbox,
  MovementComponent,
  Stats,
  StatSheet,
} from 'espalier/components';
import { figure } from '../garden/art.js';
import { circle, LAYER } from '../garden/scenery.js';

const BEETLE = StatSheet.create({ values: { speed: 80, defence: 1 } });

/** It has no code to reset itself: each component starts afresh when the pool takes it back. */
export class Beetle extends CharacterBody2D {
  goal = new Vector2();

  readonly stats = this.addChild(Stats.create({ base: BEETLE }));
  readonly health = this.addChild(Health.create({ maxHealth: 12, stats: this.stats }));
  readonly #figure = this.addChild(figure('beetle'));
  readonly #hurtbox = this.addChild(Hurtbox.create({ health: this.health, collisionLayer: LAYER.enemy }, [circle(18)]));
  readonly #bumpable = this.addChild(Bumpable.create({ hurtbox: this.#hurtbox }));
  readonly #movement = this.addChild(MovementComponent.create({ bumpable: this.#bumpable }));

  constructor() {
    super();
    this.addChild(circle(14));
    this.addChild(Hitbox.create({ damage: 1, hitInterval: 1, collisionMask: LAYER.player }, [circle(18)]));
    const bar = this.addChild(HealthBar.create({ position: { x: -18, y: -24 }, size: { x: 36, y: 5 } }));
    const flash = this.#figure.addChild(HitFlash.create());
    this.health.healthChanged.connect(bar.setHealth, bar);
    this.health.damaged.connect(flash.flash, flash);
    this.health.died.connect(() => despawn(this), this);
    this.stats.statChanged.connect(
      () => (this.#figure.modulate = this.stats.getStat('defence') > 1 ? '#6fffff' : 'white'),
      this,
    );
  }

  override onPhysicsProcess(delta: number): void {
    this.#movement.speed = this.stats.getStat('speed');
    this.#movement.tick(delta, this.position.directionTo(this.goal));
    this.#figure.walk(this.velocity);
  }
}
