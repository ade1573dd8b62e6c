import { InputEventMouse, Node2D, Vector2, type InputEvent } from 'espalier';
import { Cooldown, Stats } from 'espalier/components';
import { Picture } from './art.js';
import type { Shots } from './shots.js';
import { playSound } from './sounds.js';

const CHILLI = [
  { stat: 'peas', add: 2, duration: 8 },
  { stat: 'reload', multiply: 0.75, duration: 8 },
];

/** Aims at the mouse and fires on a click, or aims and fires with a stick or the arrows. */
export class PeaShooter extends Node2D {
  static override className = 'PeaShooter';

  peas: Shots | null = null;
  readonly stats = this.addChild(Stats.create({ values: { peas: 1, reload: 0.17 } }));

  readonly #reload = this.addChild(Cooldown.create());
  readonly #picture = this.addChild(Picture.create({ art: 'shooter' }));
  #followsMouse = false;

  get isSpicy(): boolean {
    return this.stats.getStat('peas') > 1;
  }

  /** Fires three peas at a time, and faster, for a while. */
  spice(): void {
    for (const modifier of CHILLI) this.stats.addModifier(modifier);
  }

  override onInput(event: InputEvent): void {
    if (event instanceof InputEventMouse) this.#followsMouse = true;
  }

  tick(holder: Node2D): void {
    const { input } = this.tree;
    const stick = input.getVector('aimLeft', 'aimRight', 'aimUp', 'aimDown');
    const isPushed = !stick.isZeroApprox();
    if (isPushed) {
      this.#followsMouse = false;
      this.rotation = stick.angle();
    } else if (this.#followsMouse) {
      this.rotation = holder.globalPosition.angleToPoint(this.getGlobalMousePosition());
    }
    this.#picture.flipV = Math.cos(this.rotation) < 0;
    this.#reload.duration = this.stats.getStat('reload');
    const wantsToFire = isPushed || input.isActionPressed('fire') || input.isActionJustPressed('fire');
    if (wantsToFire && this.#reload.trigger()) this.#fire(holder);
  }

  #fire(holder: Node2D): void {
    const count = this.stats.getStat('peas');
    for (let i = 0; i < count; i++) {
      const spread = (i - (count - 1) / 2) * 0.16 + this.tree.random.randfRange(-0.03, 0.03);
      this.peas?.fire(holder, this.rotation + spread, 14);
    }
    this.createTween().tweenProperty(this.#picture, 'position', Vector2.ZERO, 0.12).from({ x: -6, y: 0 });
    playSound(this, 'shoot');
  }
}
