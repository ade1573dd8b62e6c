import { CanvasLayer, Color, Node2D, RandomNumberGenerator } from 'espalier';
import { glow } from './art.js';
import { SIZE } from './settings.js';

/** A scatter of stars that twinkle together. */
class Stars extends Node2D {
  static override className = 'Stars';

  /** Picks the pattern and the rhythm. The sky has its own random numbers, so that it is the same in every game. */
  seed = 1;
  #time = 0;

  override onProcess(delta: number): void {
    this.#time += delta;
    this.modulate.a = 0.75 + 0.25 * Math.sin(this.#time * (0.7 + this.seed * 0.4) + this.seed * 2);
  }

  override onDraw(): void {
    const random = new RandomNumberGenerator(this.seed);
    for (let i = 0; i < 60; i++) {
      const at = { x: random.randf() * SIZE.x, y: random.randf() * SIZE.y };
      const brightness = random.randf() ** 3;
      const color = Color.from(random.pick(['#ffffff', '#a9c4ff', '#ffd9c2']));
      this.drawCircle(at, 0.7 + brightness * 0.9, color.withAlpha(0.3 + brightness * 0.6));
    }
  }
}

/** The sky, on a layer that the camera's shake leaves alone. */
export function backdrop(): CanvasLayer {
  return CanvasLayer.create({ name: 'Backdrop', layer: -1 }, [
    glow(520, '#5a2bb8', 0.26, { x: 170, y: 110 }),
    glow(480, '#0f6f9c', 0.24, { x: 830, y: 530 }),
    glow(300, '#b02a72', 0.13, { x: 700, y: 70 }),
    ...[1, 2, 3].map((seed) => Stars.create({ seed })),
  ]);
}
