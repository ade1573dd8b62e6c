import type { Bounds } from '../collision/bounds.js';
import { Grid } from '../collision/grid.js';
import { List } from '../collision/list.js';
import type { Fixture } from './fixture.js';
import type { ObjectKind, SpaceObject } from './space-object.js';

/**
 * The objects that are alike in kind, layers and masks. Whole groups are matched before any object is looked at, and a
 * group's grid is brought up to date only when something searches it: thousands of bullets that nobody looks for are
 * never filed.
 */
export class Group {
  readonly kind: ObjectKind;
  /** Whether its members are static bodies and tiles, which seldom move. */
  readonly isScenery: boolean;
  readonly layer: number;
  readonly visibleLayer: number;
  /** What its areas watch, or its rigid bodies collide with. */
  readonly mask: number;
  /** The first `#unfiled` of them have moved since the grid was updated. */
  readonly members: SpaceObject[] = [];
  /** Those that have moved since the last overlap pass. Some may have left the group since. */
  readonly moved = new List<SpaceObject>();
  /** Those of `moved` that have an overlap to lose. */
  readonly movedWhileOverlapping = new List<SpaceObject>();
  readonly #grid = new Grid<Fixture>();
  readonly #broadPhase: BroadPhase;
  #unfiled = 0;

  constructor(broadPhase: BroadPhase, object: SpaceObject) {
    this.#broadPhase = broadPhase;
    this.isScenery = isScenery(object);
    this.kind = object.kind;
    this.layer = object.layer;
    this.visibleLayer = object.visibleLayer;
    this.mask = maskOf(object);
  }

  fits(object: SpaceObject): boolean {
    return (
      this.kind === object.kind &&
      this.isScenery === isScenery(object) &&
      this.layer === object.layer &&
      this.visibleLayer === object.visibleLayer &&
      this.mask === maskOf(object)
    );
  }

  /** Whether its members are areas that find those of `other`. */
  watches(other: Group): boolean {
    return this.kind === 'area' && (this.mask & other.visibleLayer) !== 0;
  }

  add(object: SpaceObject): void {
    object.group = this;
    object.indexInGroup = this.members.push(object) - 1;
  }

  remove(object: SpaceObject): void {
    for (const fixture of object.fixtures) this.#grid.remove(fixture);
    if (object.indexInGroup < this.#unfiled) this.#swap(object, --this.#unfiled);
    this.#swap(object, this.members.length - 1);
    this.members.pop();
    if (this.isScenery) this.#broadPhase.sceneryVersion++;
    object.group = null;
    object.movedFor = -1;
  }

  dropFixture(fixture: Fixture): void {
    this.#grid.remove(fixture);
  }

  /** Notes that a member's bounds have changed, for the overlap pass of this number. */
  markMoved(object: SpaceObject, pass: number): void {
    if (this.isScenery) this.#broadPhase.sceneryVersion++;
    if (object.indexInGroup >= this.#unfiled) this.#swap(object, this.#unfiled++);
    if (object.movedFor === pass) return;
    object.movedFor = pass;
    this.moved.push(object);
    if (object.firstSeen !== null || object.firstSeenBy !== null) this.movedWhileOverlapping.push(object);
  }

  /** Appends the fixtures whose bounds touch `box`. */
  query(box: Bounds, out: List<Fixture>): void {
    if (this.#unfiled > 0) this.#file();
    this.#grid.query(box, out);
  }

  #file(): void {
    for (let i = 0; i < this.#unfiled; i++) {
      const { fixtures } = this.members[i];
      for (let j = 0; j < fixtures.length; j++) this.#grid.update(fixtures[j]);
    }
    this.#unfiled = 0;
  }

  #swap(object: SpaceObject, index: number): void {
    const other = this.members[index];
    this.members[(other.indexInGroup = object.indexInGroup)] = other;
    this.members[(object.indexInGroup = index)] = object;
  }
}

function isScenery(object: SpaceObject): boolean {
  return object.kind === 'solid' && (object.isChunk || !object.kinematic);
}

function maskOf(object: SpaceObject): number {
  return object.kind === 'rigid' ? object.mask : object.watchMask;
}

/** Finds the fixtures in a region. */
export class BroadPhase {
  readonly groups: Group[] = [];
  /** Rises whenever any scenery comes, goes or moves. */
  sceneryVersion = 0;

  add(object: SpaceObject): Group {
    let group = this.groups.find((candidate) => candidate.fits(object));
    if (group === undefined) this.groups.push((group = new Group(this, object)));
    group.add(object);
    return group;
  }

  /** Replaces the contents of `out` with the fixtures on the layers of `mask` whose bounds touch `box`. */
  query(box: Bounds, mask: number, bodies: boolean, areas: boolean, out: List<Fixture>): void {
    out.clear();
    for (let i = 0; i < this.groups.length; i++) {
      const group = this.groups[i];
      if (group.layer & mask && (group.kind === 'area' ? areas : bodies)) group.query(box, out);
    }
  }

  /** Forgets what has moved, and the groups that stayed empty. */
  endPass(): void {
    let kept = 0;
    for (let i = 0; i < this.groups.length; i++) {
      const group = this.groups[i];
      if (group.members.length > 0 || group.moved.length > 0) this.groups[kept++] = group;
      group.moved.clear();
      group.movedWhileOverlapping.clear();
    }
    if (kept < this.groups.length) this.groups.length = kept;
  }
}
