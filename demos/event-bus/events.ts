import type { Node2D } from 'espalier';

/** Something fell out of the level. */
export class Fell {
  readonly body: Node2D;

  constructor(body: Node2D) {
    this.body = body;
  }
}
