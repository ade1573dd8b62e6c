import { AnimatableBody2D, Path2D, PathFollow2D, Sprite2D } from 'espalier';
import { box, picture } from './parts.js';

/** A platform that goes to and fro along a line drawn in Tiled, which becomes its `curve`. */
export class Lift extends Path2D {
  static override className = 'Lift';

  /** In pixels a second. A custom property in Tiled can set it. */
  speed = 48;
  readonly #follower = this.addChild(PathFollow2D.create({ rotates: false, loop: false }));
  readonly deck = this.#follower.addChild(AnimatableBody2D.create());

  override onReady(): void {
    this.deck.addChild(box(46, 6, -6)).oneWayCollision = true;
    this.deck.addChild(Sprite2D.create({ texture: picture(this, 'lift'), position: { x: 0, y: 6 } }));
    const seconds = (this.curve?.getBakedLength() ?? 0) / this.speed;
    const trip = this.createTween().setProcessMode('physics').setTrans('sine').setLoops();
    for (const end of [1, 0]) trip.tweenProperty(this.#follower, 'progressRatio', end, seconds).setDelay(0.5);
  }
}
