import { Vector2, type Vector2Like } from '../math/vector2.js';
import type { Node2D } from '../scene/node2d.js';
import type { Move } from './space/mover.js';
import type { Obstruction } from './space/probe.js';

/** What stopped a body in `moveAndCollide` or `moveAndSlide`. Points and directions are in world coordinates. */
export class KinematicCollision2D {
  #filled: Move | null = null;

  /** The body or tile map layer that was hit. */
  getCollider(): Node2D {
    return this.#hit.fixture.owner.node;
  }

  /** Its `CollisionShape2D` or `CollisionPolygon2D` that was hit; null for a tile. */
  getColliderShape(): Node2D | null {
    return this.#hit.fixture.source.node;
  }

  /** The velocity of its surface at the point of contact. */
  getColliderVelocity(): Vector2 {
    return this.#hit.fixture.owner.velocityAt(this.#hit.point.x, this.#hit.point.y);
  }

  /** The moving body's own `CollisionShape2D` or `CollisionPolygon2D`. */
  getLocalShape(): Node2D {
    return this.#hit.own.source.node as Node2D;
  }

  /** The point of contact. */
  getPosition(): Vector2 {
    return this.#hit.point.clone();
  }

  /** The unit normal of the surface that was hit. */
  getNormal(): Vector2 {
    return this.#hit.normal.clone();
  }

  /** The angle between the normal and `upDirection`, from 0 to π. */
  getAngle(upDirection: Vector2Like = Vector2.UP): number {
    return Math.abs(this.#hit.normal.angleTo(upDirection));
  }

  /** How far the shapes overlap, counting the safe margin. */
  getDepth(): number {
    return this.#hit.depth;
  }

  /** The motion that was made before the collision. */
  getTravel(): Vector2 {
    return this.#move.travel.clone();
  }

  /** The motion that was left. */
  getRemainder(): Vector2 {
    return this.#move.remainder.clone();
  }

  /** @internal Takes a move that was obstructed. */
  $fill(move: Move): this {
    this.#filled = move;
    return this;
  }

  get #move(): Move {
    if (this.#filled) return this.#filled;
    throw new Error('This KinematicCollision2D describes nothing yet. Read it after testMove() has returned true.');
  }

  get #hit(): Obstruction {
    return this.#move.obstruction as Obstruction;
  }
}
