import { Color, Line2D, Node2D, Tween, Vector2, type EaseType, type TransitionType } from 'espalier';
import { drawing } from '../visuals/art.js';

const WIDTH = 112;
const HEIGHT = 52;

/** Plots one transition, and tweens a dot along the plot. */
export class EasingChart extends Node2D {
  transition: TransitionType = 'linear';
  color = Color.WHITE.clone();

  readonly #plot = Line2D.create({ width: 2.5, jointMode: 'round' });
  readonly #dot = drawing((pen) => pen.drawCircle(Vector2.ZERO, 5.5, 'white'));
  #tween: Tween | null = null;

  override onReady(): void {
    this.#plot.defaultColor = this.color;
    this.addChild(this.#plot);
    this.addChild(this.#dot);
  }

  override onDraw(): void {
    this.drawRect({ x: -17, y: -HEIGHT - 34, width: WIDTH + 34, height: HEIGHT + 60 }, '#10142a');
    this.drawString(
      this.transition,
      { x: WIDTH + 6, y: -HEIGHT - 17 },
      { fontSize: 13, color: this.color, alignment: 'right' },
    );
    for (const y of [0, -HEIGHT]) this.drawLine({ x: 0, y }, { x: WIDTH, y }, '#2a3158');
  }

  play(ease: EaseType): void {
    this.#plot.points = Array.from({ length: WIDTH + 1 }, (_, x) => ({
      x,
      y: Tween.interpolateValue(0, -HEIGHT, x, WIDTH, this.transition, ease),
    }));
    this.#tween?.kill();
    const tween = (this.#tween = this.createTween().setLoops());
    tween.tweenProperty(this.#dot, 'position:x', WIDTH, 1.6).from(0);
    tween
      .parallel()
      .tweenProperty(this.#dot, 'position:y', -HEIGHT, 1.6)
      .from(0)
      .setTrans(this.transition)
      .setEase(ease);
    tween.parallel().tweenProperty(this.#dot, 'modulate:a', 1, 0.1);
    tween.tweenProperty(this.#dot, 'modulate:a', 0, 0.2).setDelay(0.3);
  }
}
