import { List } from '../collision/list.js';
import { Manifold } from '../collision/manifold.js';
import type { Group } from './broad-phase.js';
import type { Fixture } from './fixture.js';
import type { Sighting, Sightings } from './sightings.js';
import type { SpaceObject } from './space-object.js';

/** Shapes that only touch do not overlap, whatever rounding says. */
const TOUCHING = -1e-9;

/** Finds what each area overlaps. A pair is looked at only if one of the two has moved. */
export class OverlapFinder {
  readonly #sightings: Sightings;
  readonly #found = new List<Fixture>();
  readonly #manifold = new Manifold();

  constructor(sightings: Sightings) {
    this.#sightings = sightings;
  }

  run(groups: readonly Group[]): void {
    for (let i = 0; i < groups.length; i++) {
      if (groups[i].moved.length === 0) continue;
      for (let j = 0; j < groups.length; j++) {
        if (j < i && groups[j].moved.length > 0) continue;
        if (groups[i].watches(groups[j]) || groups[j].watches(groups[i])) this.#match(groups[i], groups[j]);
      }
    }
    for (let i = 0; i < groups.length; i++) {
      const moved = groups[i].movedWhileOverlapping;
      for (let j = 0; j < moved.length; j++) this.#expire(moved.at(j));
    }
  }

  /** After something was switched off: notes the overlaps that it has ended, in case it is switched on again. */
  noteInterruptions(object: SpaceObject): void {
    for (let at = object.firstSeen; at !== null; at = at.nextSeen) at.interrupted ||= !this.#stillHolds(at);
    for (let at = object.firstSeenBy; at !== null; at = at.nextSeenBy) at.interrupted ||= !this.#stillHolds(at);
  }

  #stillHolds({ watcher, other }: Sighting): boolean {
    if (watcher?.kind !== 'area' || other === null) return true;
    const overlap = (a: Fixture, b: Fixture): boolean => b.source.isActive() && a.touches(b) && this.#overlap(a, b);
    return (
      (watcher.watchMask & other.visibleLayer) !== 0 &&
      watcher.fixtures.some((a) => a.source.isActive() && other.fixtures.some((b) => overlap(a, b)))
    );
  }

  #match(a: Group, b: Group): void {
    // Filing a member costs a little more than searching from it. When most of one group has moved, it is cheaper to
    // search from all of it and never file it.
    const fromBoth = 2.5 * (a.moved.length + b.moved.length);
    const fromA = a.members.length + 1.5 * b.moved.length;
    const fromB = b.members.length + 1.5 * a.moved.length;
    if (a === b || b.moved.length === 0) {
      this.#searchFromMoved(a, b);
    } else if (fromBoth <= Math.min(fromA, fromB)) {
      this.#searchFromMoved(a, b);
      this.#searchFromMoved(b, a);
    } else if (fromA <= fromB) {
      this.#searchFromAll(a, b);
    } else {
      this.#searchFromAll(b, a);
    }
  }

  #searchFromMoved(from: Group, into: Group): void {
    for (let i = 0; i < from.moved.length; i++) {
      const object = from.moved.at(i);
      if (object.group === from) this.#search(object, into);
    }
  }

  #searchFromAll(from: Group, into: Group): void {
    for (let i = 0; i < from.members.length; i++) this.#search(from.members[i], into);
  }

  #search(object: SpaceObject, into: Group): void {
    const found = this.#found;
    const { fixtures } = object;
    for (let i = 0; i < fixtures.length; i++) {
      into.query(fixtures[i], found);
      for (let j = 0; j < found.length; j++) this.#test(fixtures[i], found.at(j));
      found.clear();
    }
  }

  #test(a: Fixture, b: Fixture): void {
    const sightings = this.#sightings;
    const first = a.owner.serial < b.owner.serial ? a.owner : b.owner;
    const second = first === a.owner ? b.owner : a.owner;
    if (first === second || (first.movedFor !== sightings.pass && second.movedFor !== sightings.pass)) return;
    // Two that have moved within one group find each other twice.
    if (first.group === second.group && first === b.owner && first.movedFor === sightings.pass) return;
    if (!this.#overlap(a, b)) return;
    if (first.watchMask & second.visibleLayer) sightings.confirm(first, second);
    if (second.watchMask & first.visibleLayer) sightings.confirm(second, first);
  }

  #overlap(a: Fixture, b: Fixture): boolean {
    return this.#manifold.measure(a.shape, 0, 0, b.shape, TOUCHING);
  }

  #expire(object: SpaceObject): void {
    for (let at = object.firstSeenBy; at !== null; at = at.nextSeenBy) {
      if (at.watcher?.kind === 'area') this.#sightings.expire(at);
    }
    for (let at = object.firstSeen; at !== null && object.kind === 'area'; at = at.nextSeen) this.#sightings.expire(at);
  }
}
