import { defineProperties, Node, prop } from 'espalier';
import { Saveable } from 'espalier/components';

/** All that a save holds. A level is built again from its map and this. */
export class Progress extends Node {
  static override className = 'Progress';
  static override properties = defineProperties<Progress>({
    level: prop.integer({ min: 0 }),
    lamps: prop.array(prop.string()),
    fireflies: prop.array(prop.string()),
    falls: prop.integer({ min: 0 }),
    seconds: prop.number({ min: 0, suffix: 's' }),
  });

  level = 0;
  /** The names of this level's lit lamps. The fox starts from the last. */
  lamps: string[] = [];
  /** The fireflies that have been caught, each as its level and name. */
  fireflies: string[] = [];
  falls = 0;
  seconds = 0;

  constructor() {
    super();
    this.addChild(Saveable.create({ permanent: true }));
  }

  reset(): void {
    this.level = this.falls = this.seconds = 0;
    this.lamps = [];
    this.fireflies = [];
  }
}
