import { Area2D, InputEventMouseButton, Signal, type InputEvent } from 'espalier';
import { Health, HitFlash, Respawner, Shake } from 'espalier/components';
import { figure, type Picture } from '../garden/art.js';
import { circle } from '../garden/scenery.js';

/** It has plain signals, and has never heard of streams or brokers. */
export class Critter extends Area2D {
  readonly poked = new Signal<[strength: number]>(this);
  readonly fainted = new Signal(this);
  picture: Picture = 'beetle';

  readonly #health = this.addChild(Health.create({ maxHealth: 24 }));

  override onReady(): void {
    const [flash, shake] = [HitFlash.create(), Shake.create()];
    const body = this.addChild(figure(this.picture));
    for (const effect of [flash, shake]) body.addChild(effect);
    this.addChild(circle(30));
    this.addChild(Respawner.create({ health: this.#health, delay: 0.8 }));
    this.#health.damaged.connect(() => [flash.flash(), shake.shake()], this);
    this.#health.died.connect(() => this.fainted.emit(), this);
  }

  poke(): void {
    if (this.#health.isDead()) return;
    const strength = this.tree.random.randiRange(1, 9);
    this.poked.emit(strength);
    this.#health.takeDamage(strength);
  }

  override onInputEvent(_viewport: unknown, event: InputEvent): void {
    if (event instanceof InputEventMouseButton && event.pressed) this.poke();
  }
}
