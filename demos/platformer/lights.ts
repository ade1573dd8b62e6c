import { Signal, Sprite2D } from 'espalier';
import { burst, fire } from './effects.js';
import { box, Glow, picture } from './parts.js';
import { COLORS } from './settings.js';
import { playSound } from './sounds.js';
import { Trigger } from './trigger.js';

/** A checkpoint, which the fox lights by passing it. */
export class Lamp extends Trigger {
  static override className = 'Lamp';

  readonly reached = new Signal(this);
  readonly #post = this.addChild(Sprite2D.create({ hframes: 2, offset: { x: 0, y: -20 } }));

  override onReady(): void {
    this.#post.texture = picture(this, 'lamp');
    // Too tall to jump over.
    this.addChild(box(16, 80));
    this.bodyEntered.connect(this.#greet, this);
  }

  isLit(): boolean {
    return this.#post.frame === 1;
  }

  light(): void {
    this.#post.frame = 1;
    this.addChild(Glow.create({ position: { x: 0, y: -30 }, showBehindParent: true }));
  }

  #greet(): void {
    if (this.isLit()) return;
    this.light();
    burst(this, COLORS.gold, 24, 80, { x: 0, y: -30 });
    playSound(this, 'lamp');
    this.reached.emit();
  }
}

/** The end of a level. */
export class Beacon extends Trigger {
  static override className = 'Beacon';

  readonly reached = new Signal(this);

  override onReady(): void {
    this.addChild(Sprite2D.create({ texture: picture(this, 'beacon'), offset: { x: 0, y: -32 } }));
    this.addChild(box(40, 160));
    this.bodyEntered.connect(this.#blaze, this, { once: true });
  }

  #blaze(): void {
    const bowl = { x: 0, y: -60 };
    this.addChild(Glow.create({ position: bowl, radius: 64, showBehindParent: true, modulate: '#ffffff90' }));
    this.addChild(fire(bowl));
    const fireworks = this.createTween().setLoops();
    for (const [x, color] of [
      [0, COLORS.gold],
      [-70, '#8fe0c8'],
      [56, '#ff8fa0'],
    ] as const) {
      fireworks.tweenCallback(() => burst(this, color, 44, 90, { x, y: -96 }));
      fireworks.tweenInterval(0.6);
    }
    playSound(this, 'beacon');
    this.reached.emit();
  }
}
