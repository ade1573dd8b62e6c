import {
  CharacterBody2D,
  clamp,
  defineProperties,
  isZeroApprox,
  moveToward,
  Node,
  prop,
  type Vector2Like,
} from 'espalier';
import { Bumpable } from './bumpable.js';
import { checkChoice, checkDirection, checkFinite } from './check-amount.js';
import { Jump } from './jump.js';
import { SpeedBoost } from './speed-boost.js';
import { findTarget, keepTarget, living, targetWarnings } from './target.js';

const MODES = ['topDown', 'platformer'] as const;

/** Whether a `MovementComponent` steers on both axes, or runs along floors under gravity. */
export type MovementMode = (typeof MODES)[number];

/**
 * Drives a `CharacterBody2D` with acceleration and friction, when its owner calls `tick`.
 *
 * @example
 * override onPhysicsProcess(delta: number): void {
 *   this.movement.tick(delta, this.input.direction, this.input.isPressed('jump'));
 * }
 */
export class MovementComponent extends Node {
  static override className = 'MovementComponent';
  static override icon = '➜';
  static override properties = defineProperties<MovementComponent>({
    target: prop.node(CharacterBody2D),
    mode: prop.enum(MODES),
    speed: prop.number({ min: 0, suffix: 'px/s' }),
    acceleration: prop.number({ min: 0, suffix: 'px/s²' }),
    friction: prop.number({ min: 0, suffix: 'px/s²' }),
    airControl: prop.number({ min: 0, max: 1, group: 'Platformer' }),
    maxFallSpeed: prop.number({ min: 0, suffix: 'px/s', group: 'Platformer' }),
    jump: prop.node(Jump, { group: 'Platformer' }),
    speedBoost: prop.node(SpeedBoost),
    bumpable: prop.node(Bumpable),
  });

  /** Its top speed. */
  speed = 200;
  /** How fast it gains speed while it is steered. `Infinity` is at once. */
  acceleration = 1600;
  /** How fast it loses speed while it is not steered. */
  friction = 1600;
  /** The share of its acceleration and friction that it has in the air. */
  airControl = 1;
  /** The fastest that it falls. */
  maxFallSpeed = 1200;
  /** What makes it jump, and sets its gravity. Without one it falls with the world's gravity. */
  jump: Jump | null = null;
  /** Whose `extraSpeed` is added to `speed`. */
  speedBoost: SpeedBoost | null = null;
  /** Whose `velocity` is added to each move. It is not left in the body's `velocity`. */
  bumpable: Bumpable | null = null;

  #target: Node | null = null;
  #mode: MovementMode = 'topDown';

  /** The body that it drives: its parent, unless another is given. */
  get target(): CharacterBody2D | null {
    return findTarget(this, this.#target, CharacterBody2D);
  }
  set target(target: CharacterBody2D | null) {
    this.#target = keepTarget(this, target);
  }

  /** How it moves. `tick` sets the body's `motionMode` to match. */
  get mode(): MovementMode {
    return this.#mode;
  }
  set mode(mode: MovementMode) {
    this.#mode = checkChoice(this, 'mode', mode, MODES);
  }

  /** Moves the body for one tick. A platformer uses only the `x` of `direction`; `wantsJump` is whether jump is held. */
  tick(delta: number, direction: Vector2Like | number, wantsJump = false): void {
    const body = this.target;
    if (body === null) throw new Error(`${this.getPath()}: ${targetWarnings(body, 'CharacterBody2D')[0]}`);
    const steer = checkDirection(this, typeof direction === 'number' ? { x: direction, y: 0 } : direction);
    if (checkFinite(this, 'delta', delta, 0) === 0) return;
    const speed = Math.max(0, this.speed + (living(this.speedBoost)?.extraSpeed ?? 0));
    if (this.#mode === 'topDown') this.#glide(body, delta, steer, speed);
    else this.#run(body, delta, clamp(steer.x, -1, 1), speed, wantsJump);
    // A listener of the jump may have removed it.
    if (body.isInsideTree()) this.#move(body);
  }

  override getConfigurationWarnings(): string[] {
    const warnings = [...super.getConfigurationWarnings(), ...targetWarnings(this.target, 'CharacterBody2D')];
    if (this.jump && this.#mode === 'topDown') warnings.push("It cannot jump top-down. Set mode to 'platformer'.");
    return warnings;
  }

  protected override onInternalRecycle(): void {
    super.onInternalRecycle();
    this.target?.velocity.set(0, 0);
  }

  // It is written out in numbers because crowds run it, and each vector would be garbage.
  #glide(body: CharacterBody2D, delta: number, steer: Vector2Like, speed: number): void {
    body.motionMode = 'floating';
    const { velocity } = body;
    const { x, y } = steer;
    if (body.isOnWall() && x * velocity.x + y * velocity.y <= 0) stopPressing(body);
    const length = Math.sqrt(x * x + y * y);
    const scale = length > 1 ? speed / length : speed;
    const step = (isZeroApprox(length) ? this.friction : this.acceleration) * delta;
    const lackX = x * scale - velocity.x;
    const lackY = y * scale - velocity.y;
    const lack = Math.sqrt(lackX * lackX + lackY * lackY);
    if (lack <= step || lack === 0) velocity.set(x * scale, y * scale);
    else velocity.set(velocity.x + lackX * (step / lack), velocity.y + lackY * (step / lack));
  }

  #run(body: CharacterBody2D, delta: number, steer: number, speed: number, wantsJump: boolean): void {
    body.motionMode = 'grounded';
    const down = body.upDirection.normalized().negated();
    const right = down.orthogonal();
    const grip = body.isOnFloor() ? 1 : this.airControl;
    const rate = grip === 0 ? 0 : grip * (steer === 0 ? this.friction : this.acceleration);
    const along = moveToward(body.velocity.dot(right), steer * speed, rate * delta);
    const falling = body.velocity.dot(down);
    const fall =
      living(this.jump)?.tick(delta, falling, body.isOnFloor(), wantsJump) ??
      falling + body.getWorld2D().gravity.length() * delta;
    body.velocity = right.scaled(along).add(down.scaled(Math.min(fall, this.maxFallSpeed)));
  }

  #move(body: CharacterBody2D): void {
    const push = living(this.bumpable)?.velocity;
    if (!push || push.isZeroApprox()) return void body.moveAndSlide();
    const own = body.velocity.clone();
    const total = own.add(push);
    body.velocity = total;
    body.moveAndSlide();
    // Taking the push off again would make it rebound from a wall that had stopped both.
    const kept = (axis: 'x' | 'y'): number =>
      own[axis] * (total[axis] === 0 ? 1 : clamp(body.velocity[axis] / total[axis], 0, 1));
    body.velocity.set(kept('x'), kept('y'));
  }
}

/** A floating body keeps its velocity against a wall, and would have to lose all of that before it could leave. */
function stopPressing(body: CharacterBody2D): void {
  const normal = body.getWallNormal();
  if (body.velocity.dot(normal) < 0) body.velocity = body.velocity.slide(normal);
}
