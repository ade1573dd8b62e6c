import { Color, Vector2 } from 'espalier';
import { Hitbox } from 'espalier/components';
import { burst, shakeScreen } from './effects.js';
import { COLORS, DEPTH } from './settings.js';
import { circle } from './shapes.js';
import { playSound } from './sounds.js';

/** A shock wave that hurts and throws back whatever is on the layers of its `collisionMask`. */
export class Blast extends Hitbox {
  static override className = 'Blast';

  radius = 100;
  color = COLORS.gold;

  override onReady(): void {
    this.collisionLayer = 0;
    this.knockbackForce = 620;
    this.zIndex = DEPTH.marks;
    this.addChild(circle(this.radius));
    // The shape grows with the picture, so the nearest are hit first.
    const tween = this.createTween().setProcessMode('physics');
    tween.tweenProperty(this, 'scale', Vector2.ONE, 0.18).from({ x: 0.2, y: 0.2 }).setTrans('cubic').setEase('out');
    tween.tweenCallback(() => (this.monitoring = false));
    tween.tweenProperty(this, 'modulate:a', 0, 0.2);
    tween.tweenCallback(this.queueFree, this);
    burst(this, this.color, 3);
    burst(this, COLORS.cream, 2);
    shakeScreen(this, 11);
    playSound(this, 'boom');
  }

  override onDraw(): void {
    const color = Color.from(this.color);
    this.drawCircle(Vector2.ZERO, this.radius, color.withAlpha(0.35));
    this.drawCircle(Vector2.ZERO, this.radius - 9, color.withAlpha(0.7), false, 14);
    this.drawCircle(Vector2.ZERO, this.radius, COLORS.cream, false, 5);
  }
}
