import { Area2D, EventBus } from 'espalier';
import { box, LAYER } from '../garden/scenery.js';
import { Fell } from './events.js';

/** Announces whatever falls into it. It does not know who listens. */
export class Pit extends Area2D {
  override onReady(): void {
    this.collisionMask = LAYER.player;
    this.addChild(box(2400, 60));
    this.bodyEntered.connect((body) => this.tree.getAutoload(EventBus).broadcast(new Fell(body)), this);
  }
}
