import { Matrix } from '../../math/matrix.js';
import { Vector2, type Vector2Like } from '../../math/vector2.js';
import type { SceneTree } from '../../scene/scene-tree.js';
import { Bounds } from '../collision/bounds.js';
import type { Convex } from '../collision/convex.js';
import { List } from '../collision/list.js';
import { Manifold } from '../collision/manifold.js';
import type { Fixture } from './fixture.js';
import { PhysicsSpace } from './physics-space.js';
import { isDoomed } from './sightings.js';
import type { SpaceObject } from './space-object.js';

/** A sweep stops this far short, so that rounding never leaves a body inside what it hit. */
const SKIN = 1e-3;
/** Godot's recovery: four rounds that each take a share of every overlap, leaving a twentieth of the margin. */
const RECOVERY_ROUNDS = 4;
const RECOVERY_SHARE = 0.4;
const RESTING_DEPTH = 0.05;
/** How far recovery may go before the obstacles are gathered again. */
const SLACK = 1;

/** What stopped a move. */
export interface Obstruction {
  readonly fixture: Fixture;
  /** The moving body's own fixture. */
  readonly own: Fixture;
  readonly point: Vector2;
  readonly normal: Vector2;
  /** How far inside the margin the body was. */
  readonly depth: number;
}

/** The outcome of trying a move. */
export interface Move {
  /** The part that can be made, with any push out of an overlap. */
  travel: Vector2;
  remainder: Vector2;
  readonly obstruction: Obstruction | null;
}

/** Tries moves for one body at a time. It changes no node: the caller adds up the travel and moves the node once. */
export class Mover {
  /** How far the body has been moved since `begin`. */
  readonly offset = new Vector2();
  readonly space: PhysicsSpace;
  #body!: SpaceObject;
  #margin = 0.08;
  readonly #shapes = new List<Convex>();
  readonly #bounds = new Bounds();
  readonly #box = new Bounds();
  readonly #matrix = new Matrix();
  readonly #obstacles = new List<Fixture>();
  /** The one-way shapes that the body is in the middle of passing. */
  readonly #passing = new List<Fixture>();
  /** The normal, depth and priority of each contact of a recovery round. */
  readonly #pushes: number[] = [];
  readonly #manifold = new Manifold();
  #pushedByRigid = false;
  #ignored: SpaceObject | null = null;
  // Where the move being tried starts from, after recovery.
  #x = 0.5;
  #y = 0.5;

  constructor(tree: SceneTree) {
    this.space = tree.$service(PhysicsSpace);
  }

  /** Starts on a body, where it is or under another global transform. */
  begin(body: SpaceObject, margin: number, from?: Readonly<Matrix>): this {
    // A body that hides its moves from others until the tick ends still starts from where its node is.
    if (body.latches) from ??= body.node.$canvas.globalMatrix();
    this.space.flush();
    this.#body = body;
    this.#margin = Math.max(margin, 2 * SKIN);
    this.offset.set(0, 0);
    this.#shapes.clear();
    const bounds = this.#bounds.setBounds(Infinity, Infinity, -Infinity, -Infinity);
    const matrix = this.#matrix.copyFrom(from ?? body.matrix);
    for (let i = 0; body.group !== null && i < body.fixtures.length; i++) {
      const { local } = body.fixtures[i];
      const { minX, minY, maxX, maxY } = local.boundsUnder(matrix, this.#box);
      this.#shapes.push(from ? local.transformed(matrix) : body.fixtures[i].shape);
      bounds.setBounds(
        Math.min(bounds.minX, minX),
        Math.min(bounds.minY, minY),
        Math.max(bounds.maxX, maxX),
        Math.max(bounds.maxY, maxY),
      );
    }
    return this;
  }

  /** Where the body's origin has got to. */
  origin(): Vector2 {
    return new Vector2(this.#matrix.tx + this.offset.x, this.#matrix.ty + this.offset.y);
  }

  advance(travel: Vector2Like): void {
    this.offset.set(this.offset.x + travel.x, this.offset.y + travel.y);
  }

  /** Advances by as much of `travel` as is free, among the obstacles of the move just tried. */
  advanceIfFree(travel: Vector2): void {
    this.advance(travel.scaled(this.#sweep(this.offset.x, this.offset.y, travel)?.fraction ?? 1));
  }

  /** Moves the node by what has been added up. */
  commit(): void {
    const { node } = this.#body;
    const { offset } = this;
    if (offset.x === 0 && offset.y === 0) return;
    const parent = node.$canvas.transformParent()?.globalMatrix();
    if (parent === undefined || (parent.a === 1 && parent.b === 0 && parent.c === 0 && parent.d === 1))
      node.translate(offset);
    else node.globalTranslate(offset);
  }

  /**
   * Pushes the body out of what it is too close to, then sweeps it along `motion`. With `restCounts`, something that
   * it merely rests against is an obstruction too.
   */
  test(motion: Vector2Like, restCounts: boolean, ignored: SpaceObject | null = null): Move {
    this.#ignored = ignored;
    this.#x = this.offset.x;
    this.#y = this.offset.y;
    const wasClose = this.#shapes.length > 0 && this.#recover(motion);
    const swept = this.#shapes.length > 0 ? this.#sweep(this.#x, this.#y, motion) : null;
    const fraction = swept?.fraction ?? 1;
    return {
      travel: new Vector2(this.#x - this.offset.x + motion.x * fraction, this.#y - this.offset.y + motion.y * fraction),
      remainder: new Vector2(motion.x * (1 - fraction) + 0, motion.y * (1 - fraction) + 0),
      obstruction: swept ?? (restCounts && wasClose ? this.#deepestAtEnd(motion) : null),
    };
  }

  /** Takes the slight sideways push of recovery out of the move just tried, which would creep down a slope. */
  straighten(move: Move, motion: Vector2Like): void {
    if (this.#x === this.offset.x && this.#y === this.offset.y) return;
    const wanted = Vector2.from(motion);
    const direction = wanted.normalized();
    const along = move.travel.dot(direction);
    const limit = this.#margin + SKIN + (move.obstruction ? wanted.length() / 256 : 0);
    if ((move.obstruction?.depth ?? 0) > limit || move.travel.slide(direction).length() >= limit) return;
    const straight = direction.scaled(along);
    const blocked = this.#sweep(this.offset.x, this.offset.y, straight);
    if (blocked && (move.obstruction === null || blocked.depth > this.#margin + SKIN)) return;
    move.travel = straight.scaled(blocked?.fraction ?? 1);
    move.remainder = wanted.sub(move.travel);
  }

  #gather(motion: Vector2Like): void {
    const body = this.#body;
    const obstacles = this.#obstacles;
    const { minX, minY, maxX, maxY } = this.#bounds;
    const box = this.#box.setBounds(minX + this.#x, minY + this.#y, maxX + this.#x, maxY + this.#y);
    this.space.broadPhase.query(
      box.setSwept(box, motion.x, motion.y, this.#margin + SLACK),
      body.mask,
      true,
      false,
      obstacles,
    );
    let kept = 0;
    for (let i = 0; i < obstacles.length; i++) {
      const { owner } = obstacles.at(i);
      if (owner === body || owner === this.#ignored || body.ignores(owner) || isDoomed(owner.node)) continue;
      obstacles.items[kept++] = obstacles.at(i);
    }
    obstacles.truncate(kept);
  }

  /** Returns whether anything was within the margin. */
  #recover(motion: Vector2Like): boolean {
    const pushes = this.#pushes;
    let gatheredX = this.#x;
    let gatheredY = this.#y;
    this.#gather(motion);
    for (let round = 0; round < RECOVERY_ROUNDS; round++) {
      const end = this.#findPushes();
      if (end === 0) return round > 0;
      let priorities = 0;
      for (let i = 0; i < end; i += 4) priorities += pushes[i + 3];
      let x = 0;
      let y = 0;
      for (let i = 0; i < end; i += 4) {
        const excess = pushes[i + 2] - pushes[i] * x - pushes[i + 1] * y - this.#margin * RESTING_DEPTH;
        const push = excess > 1e-5 ? (excess * RECOVERY_SHARE * pushes[i + 3] * (end / 4)) / priorities : 0;
        x += pushes[i] * push;
        y += pushes[i + 1] * push;
      }
      if (x === 0 && y === 0) break;
      this.#x += x;
      this.#y += y;
      if (Math.abs(this.#x - gatheredX) + Math.abs(this.#y - gatheredY) > SLACK) {
        gatheredX = this.#x;
        gatheredY = this.#y;
        this.#gather(motion);
      }
      if (this.#pushedByRigid) this.#leaveSolids();
    }
    return true;
  }

  /** A rigid body that lands on a character sinks into it for a moment. That must not press it into the floor. */
  #leaveSolids(): void {
    const manifold = this.#manifold;
    for (let i = 0; i < this.#obstacles.length; i++) {
      const obstacle = this.#obstacles.at(i);
      if (obstacle.owner.kind === 'rigid' || this.#passing.items.includes(obstacle)) continue;
      for (let j = 0; j < this.#shapes.length; j++) {
        if (!manifold.measure(this.#shapes.at(j), this.#x, this.#y, obstacle.shape, SKIN)) continue;
        this.#x += manifold.normalX * (SKIN - manifold.distance);
        this.#y += manifold.normalY * (SKIN - manifold.distance);
      }
    }
  }

  #findPushes(): number {
    const manifold = this.#manifold;
    const pushes = this.#pushes;
    let end = 0;
    this.#pushedByRigid = false;
    this.#passing.clear();
    for (let i = 0; i < this.#obstacles.length; i++) {
      const obstacle = this.#obstacles.at(i);
      for (let j = 0; j < this.#shapes.length; j++) {
        if (!manifold.measure(this.#shapes.at(j), this.#x, this.#y, obstacle.shape, this.#margin)) continue;
        if (!this.#holdsUp(obstacle)) {
          this.#passing.push(obstacle);
          continue;
        }
        if (obstacle.owner.kind === 'rigid') this.#pushedByRigid = true;
        for (let point = 0; point < manifold.count; point++) {
          const gap = manifold.count === 1 ? manifold.distance : point === 0 ? manifold.gap0 : manifold.gap1;
          if (gap >= this.#margin) continue;
          pushes[end++] = manifold.normalX;
          pushes[end++] = manifold.normalY;
          pushes[end++] = this.#margin - gap;
          pushes[end++] = obstacle.owner.priority;
        }
      }
    }
    return end;
  }

  /** Whether the contact just measured counts: for a one-way shape, only on its solid side and near its surface. */
  #holdsUp(obstacle: Fixture): boolean {
    if (obstacle.oneWay === null) return true;
    const { normalX, normalY, distance, pointX, pointY } = this.#manifold;
    const velocity = obstacle.owner.velocityAt(pointX, pointY);
    const risen = Math.max(0, velocity.x * normalX + velocity.y * normalY) * this.space.tree.$clock.physicsDelta;
    return (
      obstacle.pushesAlong(normalX, normalY) &&
      this.#margin - distance <= Math.max(obstacle.oneWay.margin, this.#margin) + risen
    );
  }

  #sweep(x: number, y: number, motion: Vector2Like): (Obstruction & { fraction: number }) | null {
    const manifold = this.#manifold;
    let first: (Obstruction & { fraction: number }) | null = null;
    for (let i = 0; i < this.#obstacles.length; i++) {
      const obstacle = this.#obstacles.at(i);
      if (obstacle.oneWay !== null && this.#passing.items.includes(obstacle)) continue;
      for (let j = 0; j < this.#shapes.length; j++) {
        const limit: number = first?.fraction ?? 1;
        const fraction = manifold.sweep(this.#shapes.at(j), x, y, motion.x, motion.y, obstacle.shape, SKIN, limit);
        if (fraction > limit || !obstacle.pushesAlong(manifold.normalX, manifold.normalY)) continue;
        if (first === null || fraction < limit || this.#margin - manifold.distance > first.depth) {
          first = this.#obstruction(obstacle, j, fraction);
        }
      }
    }
    return first;
  }

  #deepestAtEnd(motion: Vector2Like): Obstruction | null {
    const manifold = this.#manifold;
    let limit = this.#margin - Math.min(Math.hypot(motion.x, motion.y), this.#margin * RESTING_DEPTH);
    let deepest: Obstruction | null = null;
    for (let i = 0; i < this.#obstacles.length; i++) {
      const obstacle = this.#obstacles.at(i);
      for (let j = 0; j < this.#shapes.length; j++) {
        if (!manifold.measure(this.#shapes.at(j), this.#x + motion.x, this.#y + motion.y, obstacle.shape, limit))
          continue;
        // Feet that pass the top of a one-way platform on the way up have not landed on it.
        const leaving =
          obstacle.oneWay !== null && motion.x * manifold.normalX + motion.y * manifold.normalY > this.#margin;
        if (leaving || !this.#holdsUp(obstacle)) continue;
        limit = manifold.distance;
        deepest = this.#obstruction(obstacle, j, 1);
      }
    }
    return deepest;
  }

  #obstruction(fixture: Fixture, ownIndex: number, fraction: number): Obstruction & { fraction: number } {
    const { pointX, pointY, normalX, normalY, distance } = this.#manifold;
    return {
      fixture,
      own: this.#body.fixtures[ownIndex],
      point: new Vector2(pointX, pointY),
      normal: new Vector2(normalX + 0, normalY + 0),
      depth: this.#margin - distance,
      fraction,
    };
  }
}
