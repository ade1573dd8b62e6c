import type { Node } from '../../scene/node.js';
import type { SceneTree } from '../../scene/scene-tree.js';
import type { TreeService } from '../../scene/tree-service.js';
import { List } from '../collision/list.js';
import { BroadPhase } from './broad-phase.js';
import type { Fixture } from './fixture.js';
import { Movement } from './movement.js';
import { OverlapFinder } from './overlaps.js';
import { Sightings } from './sightings.js';
import type { SpaceObject } from './space-object.js';

/** The simulation of rigid bodies. The first one to enter a space brings it, so that other games do not load it. */
export interface Simulation {
  /** Moves the bodies and finds their contacts, without running game code. */
  step(delta: number): void;
  /** Runs the game code that follows a step. */
  afterStep(delta: number): void;
  /** Whether it takes over the handling of this change to a body's transform. */
  interceptsMove(object: SpaceObject): boolean;
  /** Game code has added, moved or changed a body. */
  changed(object: SpaceObject): void;
  /** A body has left the broad phase. */
  removed(object: SpaceObject): void;
  wakeAll(): void;
}

/** A character that stands on something, and goes along when that has moved by the end of the tick. */
export interface Rider {
  followPlatform(): void;
}

/** The areas and bodies of one tree. It steps at the start of each physics tick. */
export class PhysicsSpace implements TreeService {
  readonly tree: SceneTree;
  readonly broadPhase = new BroadPhase();
  readonly sightings = new Sightings();
  readonly overlaps = new OverlapFinder(this.sightings);
  readonly riders = new List<Rider>();
  simulation: Simulation | null = null;

  readonly #stale = new List<SpaceObject>();
  readonly #latched = new Set<SpaceObject>();
  readonly #moving = new List<SpaceObject>();
  readonly #problems: [error: Error, path: string][] = [];
  #latching = false;
  #serial = 0;

  constructor(tree: SceneTree) {
    this.tree = tree;
  }

  add(object: SpaceObject): void {
    object.space = this;
    object.serial = this.#serial++;
    object.stale = object.reported = false;
    this.markStale(object);
  }

  remove(object: SpaceObject): void {
    object.space = null;
    this.#withdraw(object);
    this.sightings.endAll(object);
  }

  markStale(object: SpaceObject): void {
    if (object.stale) return;
    object.stale = true;
    this.#stale.push(object);
  }

  transformChanged(object: SpaceObject): void {
    if (object.kind === 'rigid' && this.simulation?.interceptsMove(object)) return;
    if (object.latches && this.#latching) this.#latched.add(object);
    else this.markStale(object);
  }

  refilter(object: SpaceObject): void {
    this.overlaps.noteInterruptions(object);
    this.markStale(object);
  }

  /** Reads the nodes that have changed. Everything that searches the space calls this first. */
  flush(): void {
    const stale = this.#stale;
    for (let i = 0; i < stale.length; i++) {
      const object = stale.at(i);
      if (object.space === this && object.stale) this.#refresh(object);
    }
    stale.clear();
  }

  /** Takes over an object's global transform, which is known to be usable. */
  place(object: SpaceObject): void {
    const { matrix, fixtures } = object;
    const global = object.canvas.globalMatrix();
    if (matrix !== global) matrix.copyFrom(global);
    object.version++;
    for (let i = 0; i < fixtures.length; i++) fixtures[i].local.boundsUnder(matrix, fixtures[i]);
    object.group?.markMoved(object, this.sightings.pass);
  }

  /** Has an error about a node thrown from the frame, once the rest of the world has moved. */
  report(node: Node, problem: string): void {
    const path = node.$describe();
    this.#problems.push([new RangeError(`${path}: ${problem}`), path]);
  }

  beforePhysics(delta: number): void {
    this.flush();
    this.#measureMovement(delta);
    if (!this.tree.paused) {
      this.simulation?.step(delta);
      this.flush();
      this.overlaps.run(this.broadPhase.groups);
      this.broadPhase.endPass();
      this.sightings.announce();
      this.simulation?.afterStep(delta);
    }
    this.#latching = true;
  }

  afterPhysics(): void {
    this.#latching = false;
    if (this.#latched.size > 0) {
      for (const object of this.#latched) object.space?.markStale(object);
      this.#latched.clear();
    }
    for (let i = 0; i < this.riders.length; i++) this.riders.at(i).followPlatform();
    this.riders.clear();
    while (this.#problems.length > 0) {
      const [error, path] = this.#problems.shift() as [Error, string];
      this.tree.$errors.add(error, path, 'physics');
    }
  }

  #refresh(object: SpaceObject): void {
    object.stale = false;
    const { a, b, c, d, tx, ty } = object.canvas.globalMatrix();
    const determinant = a * d - b * c;
    if (!Number.isFinite(determinant + tx + ty) || determinant === 0) {
      this.#suspend(object, determinant + tx * 0 + ty * 0 !== 0);
      return;
    }
    const isNew = object.group === null;
    if (isNew || object.setupStale) this.#setUp(object);
    if (object.kind === 'area') {
      this.place(object);
      if (object.overrides) this.simulation?.changed(object);
      return;
    }
    if (!isNew) this.#track(object);
    this.place(object);
    if (isNew) object.movement?.remember(object.matrix);
    this.simulation?.changed(object);
  }

  #setUp(object: SpaceObject): void {
    object.setupStale = object.reported = false;
    if (object.shapesStale) this.#collectFixtures(object);
    if (object.group?.fits(object)) return;
    object.group?.remove(object);
    this.broadPhase.add(object);
  }

  /** Keeps an object out of everything until its transform is usable again. A scale of zero is no mistake. */
  #suspend(object: SpaceObject, isMistake: boolean): void {
    if (isMistake && !object.reported) {
      const { globalPosition, globalRotation, globalScale } = object.node;
      object.reported = true;
      this.report(
        object.node,
        `its transform is not finite (position ${globalPosition.toString()}, rotation ${globalRotation}, scale ${globalScale.toString()}), so it is left out of physics. Look for a division by zero or an undefined value where it is moved.`,
      );
    }
    // The overlap pass ends the overlaps of whatever has moved.
    object.group?.markMoved(object, this.sightings.pass);
    this.#withdraw(object);
  }

  #withdraw(object: SpaceObject): void {
    if (object.group === null) return;
    object.group.remove(object);
    this.simulation?.removed(object);
  }

  #collectFixtures(object: SpaceObject): void {
    const fixtures: Fixture[] = [];
    for (const fixture of object.fixtures) fixture.held = false;
    for (const source of object.sources) {
      try {
        if (source.isActive()) for (const fixture of source.getFixtures()) fixtures.push(fixture);
      } catch (error) {
        this.report(source.node ?? object.node, (error as Error).message);
      }
    }
    for (const fixture of fixtures) fixture.held = true;
    for (const fixture of object.fixtures) if (!fixture.held) object.group?.dropFixture(fixture);
    // A copy has no spare room, which adds up over thousands of objects.
    object.fixtures = fixtures.slice();
    object.shapesStale = false;
  }

  #track(object: SpaceObject): void {
    const movement = (object.movement ??= new Movement());
    if (movement.tracked) return;
    movement.tracked = true;
    movement.remember(object.matrix);
    this.#moving.push(object);
  }

  #measureMovement(delta: number): void {
    const moving = this.#moving;
    let kept = 0;
    for (let i = 0; i < moving.length; i++) {
      const object = moving.at(i);
      const movement = object.movement as Movement;
      movement.tracked = movement.measure(object.matrix, delta);
      if (movement.tracked) moving.items[kept++] = object;
    }
    moving.truncate(kept);
  }
}
