import type { Matrix } from '../../math/matrix.js';
import { Vector2, type Vector2Like } from '../../math/vector2.js';
import type { SceneTree } from '../../scene/scene-tree.js';
import type { TreeService } from '../../scene/tree-service.js';
import { onlyTranslates } from './movement.js';
import { PhysicsSpace } from './physics-space.js';
import { Probe, SKIN, type Obstruction } from './probe.js';
import { Recovery, RESTING_DEPTH } from './recovery.js';
import type { SpaceObject } from './space-object.js';

/** The outcome of trying a move. */
export interface Move {
  /** The part that can be made, with any push out of an overlap. */
  travel: Vector2;
  remainder: Vector2;
  readonly obstruction: Obstruction | null;
}

/** Tries moves for one body at a time. The caller adds up the travel, and the node is moved once, by `commit`. */
export class Mover implements TreeService {
  /** How far the body has been moved since `begin`. */
  readonly offset = new Vector2();
  readonly space: PhysicsSpace;
  readonly #probe: Probe;
  readonly #recovery: Recovery;

  constructor(tree: SceneTree) {
    this.space = tree.$service(PhysicsSpace);
    this.#probe = new Probe(this.space);
    this.#recovery = new Recovery(this.#probe);
  }

  beforeDraw(): void {
    this.#probe.release();
  }

  /** Starts on a body, where it is or under another global transform. */
  begin(body: SpaceObject, margin: number, from?: Readonly<Matrix>): this {
    this.space.flush();
    this.offset.set(0, 0);
    this.#probe.margin = Math.max(margin, 2 * SKIN);
    // A body that hides its moves from others until the tick ends still starts from where its node is.
    this.#probe.load(body, from ?? (body.latches ? body.canvas.globalMatrix() : undefined));
    return this;
  }

  /** Where the body's origin has got to. */
  origin(): Vector2 {
    const { tx, ty } = this.#probe.body.matrix;
    return new Vector2(tx + this.offset.x, ty + this.offset.y);
  }

  /**
   * Pushes the body out of what it is too close to, then sweeps it along `motion`. With `restCounts`, something that
   * it merely rests against is an obstruction too.
   */
  test(motion: Vector2Like, restCounts: boolean, ignored: SpaceObject | null = null): Move {
    const probe = this.#probe;
    const { offset } = this;
    const start = this.#recovery.position.copyFrom(offset);
    if (probe.shapes.length === 0) {
      probe.obstacles.clear();
      return { travel: Vector2.from(motion), remainder: new Vector2(), obstruction: null };
    }
    probe.ignored = ignored;
    const wasClose = this.#recovery.run(offset, motion);
    let obstruction = probe.sweep(start, motion);
    const fraction = obstruction === null ? 1 : obstruction.fraction;
    if (obstruction === null && restCounts && wasClose) {
      obstruction = probe.restingOn(
        start,
        motion,
        Math.min(Vector2.from(motion).length(), probe.margin * RESTING_DEPTH),
      );
    }
    return {
      travel: new Vector2(start.x - offset.x + motion.x * fraction, start.y - offset.y + motion.y * fraction),
      remainder: new Vector2(motion.x * (1 - fraction) + 0, motion.y * (1 - fraction) + 0),
      obstruction,
    };
  }

  /** Takes the slight sideways push of recovery out of the move just tried, which would creep down a slope. */
  straighten(move: Move, motion: Vector2Like): void {
    if (this.#recovery.position.equals(this.offset)) return;
    const { margin } = this.#probe;
    const wanted = Vector2.from(motion);
    const direction = wanted.normalized();
    const limit = margin + SKIN + (move.obstruction ? wanted.length() / 256 : 0);
    if ((move.obstruction?.depth ?? 0) > limit || move.travel.slide(direction).length() >= limit) return;
    const straight = direction.scaled(move.travel.dot(direction));
    const blocked = this.#probe.sweep(this.offset, straight);
    if (blocked && (move.obstruction === null || blocked.depth > margin + SKIN)) return;
    move.travel = straight.scaled(blocked?.fraction ?? 1);
    move.remainder = wanted.sub(move.travel);
  }

  advance(travel: Vector2Like): void {
    this.offset.set(this.offset.x + travel.x, this.offset.y + travel.y);
  }

  /** Advances by as much of `travel` as is free, among the obstacles of the move just tried. */
  advanceIfFree(travel: Vector2): void {
    this.advance(travel.scaled(this.#probe.sweep(this.offset, travel)?.fraction ?? 1));
  }

  /** Moves the node by what has been added up. */
  commit(): void {
    const { node, canvas } = this.#probe.body;
    if (this.offset.x === 0 && this.offset.y === 0) return;
    if (onlyTranslates(canvas.transformParent()?.globalMatrix())) node.translate(this.offset);
    else node.globalTranslate(this.offset);
  }
}
