import type { Matrix } from '../../math/matrix.js';
import { angleDifference } from '../../math/scalar.js';
import { Vector2 } from '../../math/vector2.js';
import { TELEPORT_DISTANCE } from '../../scene/canvas/canvas-state.js';

/** A turn of more than this in one tick is a flip to face the other way, not a spin. */
const FLIP_ANGLE = 1;

/** A remembered position and angle, and how far a transform has gone from them. */
export class PoseChange {
  dx = 0;
  dy = 0;
  turn = 0;
  #x = 0;
  #y = 0;
  #cos = 1;
  #sin = 0;

  remember(matrix: Readonly<Matrix>): void {
    this.#x = matrix.tx;
    this.#y = matrix.ty;
    this.#cos = matrix.a;
    this.#sin = matrix.b;
  }

  /** Sets `dx`, `dy` and `turn`, all zero for a teleport, and tells whether any is not. */
  compare(matrix: Readonly<Matrix>): boolean {
    const { a, b } = matrix;
    const dx = matrix.tx - this.#x;
    const dy = matrix.ty - this.#y;
    const turn =
      a === this.#cos && b === this.#sin ? 0 : angleDifference(Math.atan2(this.#sin, this.#cos), Math.atan2(b, a));
    const travelled = dx * dx + dy * dy <= TELEPORT_DISTANCE ** 2;
    this.dx = travelled ? dx : 0;
    this.dy = travelled ? dy : 0;
    this.turn = travelled && Math.abs(turn) <= FLIP_ANGLE ? turn : 0;
    return this.dx !== 0 || this.dy !== 0 || this.turn !== 0;
  }
}

/** The velocity of a body, about its origin. A solid's is measured from how game code moved it over the last tick. */
export class Movement extends PoseChange {
  velocityX = 0;
  velocityY = 0;
  spin = 0;
  /** The velocity of a surface that moves while the body stays, like a conveyor belt. */
  beltX = 0;
  beltY = 0;
  beltSpin = 0;
  /** Whether the space is measuring it. */
  tracked = false;

  /** The velocity that the belt alone has at an offset from the origin. */
  beltVelocityAt(x: number, y: number): Vector2 {
    return new Vector2(this.beltX - this.beltSpin * y, this.beltY + this.beltSpin * x);
  }

  /** Measures the tick that has passed, and tells whether the body moved in it. */
  measure(matrix: Readonly<Matrix>, delta: number): boolean {
    const moved = this.compare(matrix);
    const rate = delta > 0 ? 1 / delta : 0;
    this.velocityX = this.dx * rate;
    this.velocityY = this.dy * rate;
    this.spin = this.turn * rate;
    this.remember(matrix);
    return moved;
  }
}

/** Whether a parent's transform, if there is one, neither turns nor scales, so that world directions hold under it. */
export function onlyTranslates(matrix: Readonly<Matrix> | undefined): boolean {
  return matrix === undefined || (matrix.a === 1 && matrix.b === 0 && matrix.c === 0 && matrix.d === 1);
}
