import type { Matrix } from '../../math/matrix.js';
import { Vector2, type Vector2Like } from '../../math/vector2.js';
import { Bounds } from '../collision/bounds.js';
import type { Convex } from '../collision/convex.js';
import { List } from '../collision/list.js';
import { Manifold } from '../collision/manifold.js';
import type { Fixture } from './fixture.js';
import type { PhysicsSpace } from './physics-space.js';
import { isDoomed } from './sightings.js';
import type { SpaceObject } from './space-object.js';

/** A sweep stops this far short, so that rounding never leaves a body inside what it hit. */
export const SKIN = 1e-3;

/** What stopped a move. */
export interface Obstruction {
  readonly fixture: Fixture;
  /** The moving body's own fixture. */
  readonly own: Fixture;
  readonly point: Vector2;
  readonly normal: Vector2;
  /** How far inside the margin the body was. */
  readonly depth: number;
  /** How much of the motion came before it. */
  readonly fraction: number;
}

/** The shapes of a body that is being moved, and the obstacles around it. Places are offsets from where it started. */
export class Probe {
  margin = 0.08;
  /** A body that is no obstacle for now: the platform that carries it. */
  ignored: SpaceObject | null = null;
  readonly shapes = new List<Convex>();
  readonly obstacles = new List<Fixture>();
  /** The one-way shapes that the body is in the middle of passing. */
  readonly passing = new List<Fixture>();
  readonly manifold = new Manifold();

  readonly #space: PhysicsSpace;
  readonly #bounds = new Bounds();
  readonly #box = new Bounds();
  #body: SpaceObject | null = null;

  constructor(space: PhysicsSpace) {
    this.#space = space;
  }

  get body(): SpaceObject {
    return this.#body as SpaceObject;
  }

  /** Takes a body's shapes, where it is or under another global transform. */
  load(body: SpaceObject, from?: Readonly<Matrix>): void {
    const bounds = this.#bounds;
    this.#body = body;
    this.shapes.clear();
    for (let i = 0; body.group !== null && i < body.fixtures.length; i++) {
      const fixture = body.fixtures[i];
      const box = from ? fixture.local.boundsUnder(from, this.#box) : fixture;
      this.shapes.push(from ? fixture.local.transformed(from) : fixture.shape);
      if (i === 0) bounds.setSwept(box, 0, 0, 0);
      else bounds.include(box);
    }
  }

  /** Lets go of the body and its obstacles, which may be freed. */
  release(): void {
    this.#body = this.ignored = null;
    this.obstacles.clear();
    this.passing.clear();
  }

  /** The box that the body, grown by `margin`, covers on its way. The next call reuses it. */
  reach(from: Vector2Like, motion: Vector2Like, margin: number): Bounds {
    const { minX, minY, maxX, maxY } = this.#bounds;
    const start = this.#box.setBounds(minX + from.x, minY + from.y, maxX + from.x, maxY + from.y);
    return start.setSwept(start, motion.x, motion.y, margin);
  }

  /** Finds the obstacles within `slack` of the margin along a motion. */
  gather(from: Vector2Like, motion: Vector2Like, slack: number): void {
    const { body, obstacles } = this;
    this.#space.broadPhase.query(this.reach(from, motion, this.margin + slack), body.mask, true, false, obstacles);
    let kept = 0;
    for (let i = 0; i < obstacles.length; i++) {
      const { owner } = obstacles.at(i);
      if (owner === body || owner === this.ignored || body.ignores(owner) || isDoomed(owner.node)) continue;
      obstacles.items[kept++] = obstacles.at(i);
    }
    obstacles.truncate(kept);
  }

  isPassing(obstacle: Fixture): boolean {
    return obstacle.oneWay !== null && this.passing.items.includes(obstacle);
  }

  /** Whether the contact just measured counts: for a one-way shape, only on its solid side and near its surface. */
  holdsUp(obstacle: Fixture): boolean {
    if (obstacle.oneWay === null) return true;
    const { normalX, normalY, distance, pointX, pointY } = this.manifold;
    const velocity = obstacle.owner.velocityAt(pointX, pointY);
    const risen = Math.max(0, velocity.x * normalX + velocity.y * normalY) * this.#space.tree.$clock.physicsDelta;
    const limit = Math.max(obstacle.oneWay.margin, this.margin) + risen;
    return obstacle.pushesAlong(normalX, normalY) && this.margin - distance <= limit;
  }

  /** The first of the gathered obstacles that a motion meets. */
  sweep(from: Vector2Like, motion: Vector2Like): Obstruction | null {
    const { manifold, obstacles, shapes } = this;
    const near = this.reach(from, motion, SKIN);
    let first: Obstruction | null = null;
    for (let i = 0; i < obstacles.length; i++) {
      const obstacle = obstacles.at(i);
      if (!near.touches(obstacle) || this.isPassing(obstacle)) continue;
      for (let j = 0; j < shapes.length; j++) {
        const limit: number = first === null ? 1 : first.fraction;
        const fraction = manifold.sweep(shapes.at(j), from.x, from.y, motion.x, motion.y, obstacle.shape, SKIN, limit);
        if (fraction > limit || !obstacle.pushesAlong(manifold.normalX, manifold.normalY)) continue;
        if (first === null || fraction < limit || this.margin - manifold.distance > first.depth) {
          first = this.#obstruction(obstacle, j, fraction);
        }
      }
    }
    return first;
  }

  /** The obstacle that is deepest in the margin, and by `leastDepth` or more, where a free motion ends. */
  restingOn(from: Vector2, motion: Vector2Like, leastDepth: number): Obstruction | null {
    const { manifold, obstacles, shapes } = this;
    const end = from.add(motion);
    const near = this.reach(end, Vector2.ZERO, this.margin);
    let limit = this.margin - leastDepth;
    let deepest: Obstruction | null = null;
    for (let i = 0; i < obstacles.length; i++) {
      const obstacle = obstacles.at(i);
      for (let j = 0; j < shapes.length && near.touches(obstacle); j++) {
        if (!manifold.measure(shapes.at(j), end.x, end.y, obstacle.shape, limit) || !this.holdsUp(obstacle)) continue;
        // Feet that pass the top of a one-way platform on the way up have not landed on it.
        if (obstacle.oneWay && motion.x * manifold.normalX + motion.y * manifold.normalY > this.margin) continue;
        limit = manifold.distance;
        deepest = this.#obstruction(obstacle, j, 1);
      }
    }
    return deepest;
  }

  #obstruction(fixture: Fixture, ownIndex: number, fraction: number): Obstruction {
    const { pointX, pointY, normalX, normalY, distance } = this.manifold;
    return {
      fixture,
      own: this.body.fixtures[ownIndex],
      point: new Vector2(pointX, pointY),
      normal: new Vector2(normalX + 0, normalY + 0),
      depth: this.margin - distance,
      fraction,
    };
  }
}
