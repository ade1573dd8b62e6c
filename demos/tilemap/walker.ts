import { AnimatedSprite2D, CharacterBody2D, CircleShape2D, CollisionShape2D } from 'espalier';
import { walkerFrames } from './art.js';

export const WALK_ACTIONS = {
  left: ['ArrowLeft', 'KeyA'],
  right: ['ArrowRight', 'KeyD'],
  up: ['ArrowUp', 'KeyW'],
  down: ['ArrowDown', 'KeyS'],
};

/** Its origin is at its feet, which is what y-sorting compares. */
export class Walker extends CharacterBody2D {
  speed = 70;

  readonly #sprite = this.addChild(
    AnimatedSprite2D.create({ spriteFrames: walkerFrames(), animation: 'idle', offset: { x: 0, y: -5.5 } }),
  );

  constructor() {
    super();
    this.motionMode = 'floating';
    this.addChild(CollisionShape2D.create({ shape: CircleShape2D.create({ radius: 3 }) }));
  }

  override onPhysicsProcess(): void {
    const direction = this.tree.input.getVector('left', 'right', 'up', 'down');
    this.velocity = direction.scaled(this.speed);
    this.moveAndSlide();
    this.#sprite.play(direction.isZeroApprox() ? 'idle' : 'walk');
    if (direction.x !== 0) this.#sprite.flipH = direction.x < 0;
  }
}
