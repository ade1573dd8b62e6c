import { clamp } from '../math/scalar.js';
import { Vector2 } from '../math/vector2.js';
import type { CharacterBody2D } from './character-body2d.js';
import { KinematicCollision2D } from './kinematic-collision2d.js';
import type { Move, Mover } from './space/mover.js';
import type { Obstruction } from './space/probe.js';
import type { SpaceObject } from './space/space-object.js';

/** A slope of exactly `floorMaxAngle` is a floor, whatever rounding says. */
const ANGLE_TOLERANCE = 0.01;

/** What a character touched in its last `moveAndSlide`. */
export class Touches {
  onFloor = false;
  onWall = false;
  onCeiling = false;
  floorNormal: Readonly<Vector2> = Vector2.ZERO;
  wallNormal: Readonly<Vector2> = Vector2.ZERO;
  lastMotion: Readonly<Vector2> = Vector2.ZERO;
  /** What it stands on or, failing that, leans against. */
  support: SpaceObject | null = null;
  readonly collisions: KinematicCollision2D[] = [];
}

/** One call of `moveAndSlide`: spends a motion in up to `maxSlides` sweeps, by Godot's rules. */
export class Slide {
  readonly touches = new Touches();
  /** The body's velocity, as the surfaces change it. */
  velocity: Vector2;

  readonly #body: CharacterBody2D;
  readonly #mover: Mover;
  readonly #up: Vector2;
  readonly #before: Touches;
  readonly #rising: boolean;
  /** The part of the whole motion that is across `up`. */
  #across: Readonly<Vector2> = Vector2.ZERO;
  #pressedDown = false;

  constructor(body: CharacterBody2D, mover: Mover, before: Touches) {
    this.#body = body;
    this.#mover = mover;
    this.#before = before;
    this.#up = body.upDirection.normalized();
    this.velocity = body.velocity.clone();
    this.#rising = this.velocity.dot(this.#up) > 0;
  }

  /** Notes a collision, and what kind of surface it was. */
  record(move: Move, hit: Obstruction): void {
    const { touches } = this;
    const grounded = this.#body.motionMode === 'grounded';
    touches.collisions.push(new KinematicCollision2D().$fill(move));
    if (grounded && this.#faces(hit.normal, 1)) {
      this.#standOn(hit);
    } else if (grounded && this.#faces(hit.normal, -1)) {
      touches.onCeiling = true;
    } else {
      touches.onWall = true;
      touches.wallNormal = hit.normal;
      if (!touches.onFloor) touches.support = hit.fixture.owner;
    }
  }

  /** Every surface is a wall, and the first one turns the motion without slowing it. */
  float(delta: number): void {
    const { velocity } = this;
    const { maxSlides, wallMinSlideAngle } = this.#body;
    let motion = velocity.scaled(delta);
    for (let slide = 0; slide < maxSlides; slide++) {
      const { travel, remainder, obstruction: hit } = this.#advance(motion, false);
      if (hit === null || remainder.isZeroApprox()) return;
      if (
        wallMinSlideAngle !== 0 &&
        Math.abs(hit.normal.angleTo(velocity.negated())) < wallMinSlideAngle + ANGLE_TOLERANCE
      )
        return;
      const along = remainder.slide(hit.normal);
      motion = slide === 0 ? along.normalized().scaled(motion.length() - travel.length()) : along;
      if (motion.dot(velocity) <= 0 || motion.isZeroApprox()) return;
    }
  }

  /** Floors, walls and ceilings each have their own rules. */
  walk(delta: number): void {
    const { touches } = this;
    const up = this.#up;
    const motion = this.velocity.scaled(delta);
    this.#across = motion.slide(up);
    this.#spend(motion);
    if (this.#before.onFloor && !this.#rising) this.snap();

    // Against a steep slope, the speed across falls to that of sliding along it.
    const normal = touches.onWall && !touches.onFloor && !touches.onCeiling ? touches.collisions[0].getNormal() : null;
    if (normal !== null && this.#across.dot(normal) < 0) {
      const sliding = this.velocity.slide(normal);
      this.velocity = this.#vertical(this.velocity).add(
        this.#across.dot(sliding) < 0 ? Vector2.ZERO : sliding.slide(up),
      );
    }
    if (touches.onFloor && !this.#rising) this.velocity = this.velocity.slide(up);
  }

  /** Steps down onto a floor within `floorSnapLength`. With `orWall`, anything that is not a ceiling will do. */
  snap(orWall = false): void {
    if (this.touches.onFloor) return;
    const { travel, obstruction: hit } = this.#probeDown();
    if (hit === null || !(orWall ? !this.#faces(hit.normal, -1) : this.#faces(hit.normal, 1))) return;
    this.#standOn(hit);
    if (travel.length() > this.#body.safeMargin) this.#mover.advanceIfFree(this.#vertical(travel));
  }

  #spend(whole: Vector2): void {
    const { touches } = this;
    const { maxSlides, floorStopOnSlope, floorConstantSpeed } = this.#body;
    // With stop on slope, the first sweep does not slide, and so the second is the one that meets the slope.
    const slopeSlide = floorStopOnSlope ? 1 : 0;
    let motion: Vector2 | null = whole;
    let covered = 0;
    let levelled = false;
    for (let slide = 0; slide < maxSlides && motion !== null; slide++) {
      const holding = floorStopOnSlope && slide === 0;
      const move = this.#advance(motion, holding);
      const hit = move.obstruction;
      covered += move.travel.slide(this.#up).length();
      if (hit !== null) {
        const climbing: boolean =
          floorConstantSpeed && slide === slopeSlide && !levelled && this.#before.onFloor && motion.dot(hit.normal) < 0;
        const onlyFloor = touches.onFloor && !touches.onWall && !touches.onCeiling;
        motion = this.#turn(move, hit, motion, holding, climbing && onlyFloor ? this.#across.length() - covered : null);
      } else if (floorConstantSpeed && slide === 0 && this.#wouldSnap()) {
        // It has stepped off a downward slope, so it goes back and walks along it.
        this.#mover.advance(move.travel.negated());
        motion = whole.slide(this.#before.floorNormal).normalized().scaled(this.#across.length());
        levelled = true;
      } else {
        return;
      }
      if (motion?.isZeroApprox()) return;
    }
  }

  /** The motion to try after a collision, or null to stop. `distance` is what constant speed still has to cover. */
  #turn(move: Move, hit: Obstruction, motion: Vector2, holding: boolean, distance: number | null): Vector2 | null {
    const { onFloor, onWall, onCeiling } = this.touches;
    const { floorStopOnSlope, floorBlockOnWall, slideOnCeiling } = this.#body;
    const { remainder } = move;
    const { normal } = hit;
    const up = this.#up;
    if (onCeiling) this.#yieldToCeiling(hit, motion);
    if (onFloor && floorStopOnSlope && this.velocity.normalized().add(up).length() < 0.01) return this.#halt(move);
    if (remainder.isZeroApprox()) return null;

    if (floorBlockOnWall && onWall && this.#across.dot(normal) <= 0) {
      if (onFloor) return remainder;
      if (!this.#before.onFloor || this.#rising) return this.#vertical(remainder).slide(normal);
      this.#halt(move);
      this.snap(true);
      return null;
    }
    if (distance !== null) return remainder.slide(normal).normalized().scaled(distance);

    const bumped = onCeiling && !slideOnCeiling && this.#rising;
    if (bumped) {
      this.velocity = this.velocity.slide(up);
      return remainder.slide(up);
    }
    if ((holding && onFloor) || this.#pressedDown) return remainder;
    const along = remainder.slide(normal);
    const onward = along.dot(this.velocity) > 0;
    if (onCeiling && slideOnCeiling)
      this.velocity = this.#rising ? this.velocity.slide(normal) : this.#vertical(this.velocity);
    return onward ? along : null;
  }

  /** A ceiling that is coming down takes the body with it. */
  #yieldToCeiling({ fixture, point, normal }: Obstruction, motion: Vector2): void {
    const up = this.#up;
    const descent = fixture.owner.velocityAt(point.x, point.y).dot(up);
    if (descent >= 0 || (this.#body.slideOnCeiling && motion.dot(up) >= 0 && normal.add(up).length() >= 0.01)) return;
    this.#pressedDown = true;
    if (this.velocity.dot(up) > descent) this.velocity = this.velocity.slide(up).add(up.scaled(descent));
  }

  /** Stops dead. A move no longer than the margin is taken back, so that it does not creep. */
  #halt({ travel }: Move): null {
    if (travel.length() <= this.#body.safeMargin + 1e-5) this.#mover.advance(travel.negated());
    this.velocity = new Vector2();
    this.touches.lastMotion = Vector2.ZERO;
    return null;
  }

  #advance(motion: Vector2, straight: boolean): Move {
    const move = this.#mover.test(motion, true);
    if (straight) this.#mover.straighten(move, motion);
    this.#mover.advance(move.travel);
    this.touches.lastMotion = move.travel;
    if (move.obstruction) this.record(move, move.obstruction);
    return move;
  }

  #wouldSnap(): boolean {
    if (this.touches.onFloor || !this.#before.onFloor || this.#rising) return false;
    const hit = this.#probeDown().obstruction;
    return hit !== null && this.#faces(hit.normal, 1);
  }

  #probeDown(): Move {
    return this.#mover.test(this.#up.scaled(-Math.max(this.#body.floorSnapLength, this.#body.safeMargin)), true);
  }

  #standOn({ normal, fixture }: Obstruction): void {
    this.touches.onFloor = true;
    this.touches.floorNormal = normal;
    this.touches.support = fixture.owner;
  }

  /** Whether a normal is within `floorMaxAngle` of up (1) or of down (-1). */
  #faces(normal: Vector2, sign: number): boolean {
    return Math.acos(clamp(sign * normal.dot(this.#up), -1, 1)) <= this.#body.floorMaxAngle + ANGLE_TOLERANCE;
  }

  #vertical(vector: Vector2): Vector2 {
    return this.#up.scaled(this.#up.dot(vector));
  }
}
