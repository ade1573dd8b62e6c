import { Matrix } from '../../math/matrix.js';
import { Vector2 } from '../../math/vector2.js';
import type { CanvasState } from '../../scene/canvas/canvas-state.js';
import type { Node2D } from '../../scene/node2d.js';
import type { Contact } from '../dynamics/contact.js';
import type { Joint } from '../dynamics/joint.js';
import type { Fixture, ShapeSource } from './fixture.js';
import type { Group } from './broad-phase.js';
import type { Movement } from './movement.js';
import type { PhysicsSpace } from './physics-space.js';
import type { Sighting } from './sightings.js';

/** Areas only watch. Solids are moved by game code alone, and rigid bodies by the simulation. */
export type ObjectKind = 'area' | 'solid' | 'rigid';

/** The surface of a body. */
export interface Surface {
  readonly friction: number;
  readonly bounce: number;
  readonly rough: boolean;
  readonly absorbent: boolean;
}

const NO_FIXTURES: readonly Fixture[] = [];

/**
 * An area or body as the space sees it. Games have many node classes and this has one shape, which keeps the loops over
 * thousands of them fast.
 */
export class SpaceObject {
  // What each move reads comes first, so that it shares cache lines.

  /** Whether the node has changed since the space last read it. */
  stale = false;
  /** Whether more than its transform has changed. */
  setupStale = true;
  shapesStale = true;
  /** Whether it is an area that changes gravity or damping. */
  overrides = false;
  /** Whether a move made during a tick is hidden from others until the tick ends. */
  latches = false;
  /** The number of the overlap pass that must look at it again. */
  movedFor = -1;
  /** Rises whenever `matrix` changes. */
  version = 0;
  /** Set while it is in a space. */
  space: PhysicsSpace | null = null;
  /** Set while it is in a space and has a usable transform. */
  group: Group | null = null;
  indexInGroup = 0;
  fixtures = NO_FIXTURES;
  /** Its global transform as the space last read it. An area, whose past nobody asks for, shares its node's. */
  readonly matrix: Matrix;
  readonly canvas: CanvasState;
  readonly node: Node2D;
  readonly kind: ObjectKind;
  /** The heads of the lists of what it overlaps or touches, and of what has noticed it. */
  firstSeen: Sighting | null = null;
  firstSeenBy: Sighting | null = null;
  /** How game code has moved it; null for a body that has never moved. */
  movement: Movement | null = null;

  /** Its contacts with rigid bodies, and its joints, once it has had any. */
  contacts: Contact[] | null = null;
  joints: Joint[] | null = null;

  layer = 1;
  mask = 1;
  /** Whether its node is told what it overlaps or touches. */
  monitoring = false;
  monitorable = true;
  /** Whether its own moves push and drag rigid bodies. */
  kinematic = false;
  /** Whether its node has other objects too, as a tile map has chunks. */
  isChunk = false;
  /** Whether its present transform has been reported as not finite. */
  reported = false;
  priority = 1;
  surface: Surface | null = null;
  /** The bodies that it passes through. */
  exceptions: Set<Node2D> | null = null;
  /** The order in which it joined its space. */
  serial = 0;
  sources: ShapeSource[] = [];

  constructor(node: Node2D, kind: ObjectKind) {
    this.node = node;
    this.kind = kind;
    this.canvas = node.$canvas;
    this.matrix = kind === 'area' ? this.canvas.globalMatrix() : new Matrix();
  }

  /** The layers that it finds overlaps on. */
  get watchMask(): number {
    return this.kind === 'area' && (this.monitoring || this.overrides) ? this.mask : 0;
  }

  /** The layers that areas find it on. */
  get visibleLayer(): number {
    return this.monitorable ? this.layer : 0;
  }

  /** Whether either has a collision exception for the other, or a joint between them lets them overlap. */
  ignores(other: SpaceObject): boolean {
    if (this.joints !== null && other.joints !== null && this.joints.some((joint) => joint.excuses(other))) return true;
    return this.exceptions?.has(other.node) === true || other.exceptions?.has(this.node) === true;
  }

  /** Whether it is a rigid body that is neither frozen nor asleep. */
  isSimulated(): boolean {
    return false;
  }

  /** The velocity of its surface at a point in the world. */
  velocityAt(x: number, y: number): Vector2 {
    const { movement, matrix } = this;
    if (movement === null) return new Vector2();
    const spin = movement.spin + movement.beltSpin;
    return new Vector2(
      movement.velocityX + movement.beltX - spin * (y - matrix.ty),
      movement.velocityY + movement.beltY + spin * (x - matrix.tx),
    );
  }

  transformChanged(): void {
    this.space?.transformChanged(this);
  }

  shapesChanged(): void {
    this.shapesStale = this.setupStale = true;
    this.space?.markStale(this);
  }

  setMonitoring(monitoring: boolean): void {
    if (monitoring === this.monitoring) return;
    this.monitoring = monitoring;
    this.filterChanged();
    if (!monitoring) this.space?.sightings.hideSeen(this);
  }

  /** To be called after a change of layers, masks or anything else that decides how it meets others. */
  filterChanged(): void {
    this.setupStale = true;
    this.space?.refilter(this);
  }
}
