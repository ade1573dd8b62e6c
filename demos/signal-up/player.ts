import { CharacterBody2D, Signal, type Vector2 } from 'espalier';
import { Cooldown, Health, HitFlash, Hurtbox, InputComponent, MovementComponent } from 'espalier/components';
import { figure } from '../garden/art.js';
import { circle, LAYER } from '../garden/scenery.js';

/** It knows no level, life bar or log, so it runs alone in a test. */
export class Player extends CharacterBody2D {
  /** A bullet is wanted. Whoever owns the player decides what that is, and where it goes. */
  readonly shot = new Signal<[from: Readonly<Vector2>, angle: number]>(this);

  readonly health = this.addChild(Health.create({ maxHealth: 5, invincibilityTime: 0.4 }));
  readonly input = this.addChild(InputComponent.create({ actions: ['fire'] }));
  readonly #movement = this.addChild(MovementComponent.create());
  readonly #cooldown = this.addChild(Cooldown.create({ duration: 0.25 }));
  readonly #figure = this.addChild(figure('radish'));

  constructor() {
    super();
    this.addChild(circle(16));
    this.addChild(Hurtbox.create({ health: this.health, collisionLayer: LAYER.player }, [circle(16)]));
    const flash = this.#figure.addChild(HitFlash.create());
    this.health.damaged.connect(flash.flash, flash);
  }

  override onPhysicsProcess(delta: number): void {
    this.#movement.tick(delta, this.input.direction);
    this.position = this.position.clamp({ x: 24, y: 130 }, { x: 440, y: 330 });
    this.#figure.playing = !this.velocity.isZeroApprox();
    if (this.input.isPressed('fire') && this.#cooldown.trigger()) this.shot.emit(this.globalPosition, 0);
  }
}
