import { Node2D, Vector2, type Vector2Like } from 'espalier';
import { WORLD } from './scenery.js';

const SPEED = 420;

/** Moves in physics ticks, by the keys or toward the pointer, and drifts on the wind until it is steered. */
export class Balloon extends Node2D {
  #velocity = new Vector2();
  #wind = new Vector2(0.2, 0);

  override onPhysicsProcess(delta: number): void {
    const { input } = this.tree;
    const steering = input.isActionPressed('fly')
      ? this.getGlobalMousePosition().sub(this.globalPosition).scaled(0.01).limitLength()
      : input.getVector('left', 'right', 'up', 'down');
    if (!steering.isZeroApprox()) this.#wind = new Vector2();
    this.#velocity = this.#velocity.moveToward(steering.add(this.#wind).scaled(SPEED), 900 * delta);
    this.position = this.position
      .add(this.#velocity.scaled(delta))
      .clamp({ x: WORLD.left + 50, y: WORLD.top + 60 }, { x: WORLD.right - 50, y: WORLD.bottom - 120 });
    this.rotation = (this.#velocity.x / SPEED) * 0.2;
  }

  override onDraw(): void {
    for (const side of [-1, 1]) this.drawLine({ x: side * 10, y: 30 }, { x: side * 7, y: 48 }, '#2b1d3f', 1.5);
    this.drawRect({ x: -9, y: 47, width: 18, height: 13 }, '#c98a4b');
    this.drawCircle({ x: 0, y: 37 }, 3.5, '#ffe9a0');
    for (const [width, color] of [
      [1, '#ff5d6c'],
      [0.72, '#fff1dc'],
      [0.3, '#ff5d6c'],
    ] as const) {
      this.drawColoredPolygon(envelope(width), color);
    }
  }
}

function envelope(width: number): Vector2Like[] {
  const dome = Array.from({ length: 33 }, (_, i) =>
    Vector2.fromAngle(2.45 + (i / 32) * 4.525)
      .scaled(38)
      .add({ x: 0, y: -14 }),
  );
  return [...dome, { x: 10, y: 32 }, { x: -10, y: 32 }].map(({ x, y }) => ({ x: x * width, y }));
}
