import { Color, Node2D, TAU, Vector2 } from 'espalier';
import { glow } from './art.js';

/** A flash, a shock ring and flying sparks, which frees itself. */
export class Debris extends Node2D {
  static override className = 'Debris';

  color = '#ffffff';
  /** The size of what blew up. */
  radius = 20;

  #sparks: Vector2[] = [];
  #progress = 0;

  override onReady(): void {
    const { random } = this.tree;
    this.blendMode = 'add';
    this.addChild(glow(this.radius * 2.5, this.color, 0.5));
    this.#sparks = Array.from({ length: 4 + this.radius * 0.6 }, () =>
      Vector2.fromAngle(random.randf() * TAU).scaled(random.randfRange(0.3, 1) * (20 + this.radius * 3)),
    );
  }

  override onProcess(delta: number): void {
    this.#progress += delta / (0.3 + this.radius / 70);
    if (this.#progress >= 1) return this.queueFree();
    this.modulate.a = 1 - this.#progress;
    this.queueRedraw();
  }

  override onDraw(): void {
    const head = 1 - (1 - this.#progress) ** 3;
    const tail = head * (0.7 + 0.25 * this.#progress);
    const color = Color.from(this.color);
    this.drawCircle(Vector2.ZERO, this.radius * (0.5 + head * 1.5), color.withAlpha(0.6 * (1 - head)), false, 3);
    for (const spark of this.#sparks) this.drawLine(spark.scaled(tail), spark.scaled(head), color.lightened(0.4), 2);
  }
}
