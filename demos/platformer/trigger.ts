import { Area2D } from 'espalier';
import { LAYER } from './settings.js';

/** An area that notices the fox and nothing else. */
export class Trigger extends Area2D {
  static override className = 'Trigger';

  constructor() {
    super();
    this.collisionLayer = 0;
    this.collisionMask = LAYER.fox;
  }
}
