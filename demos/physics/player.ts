import { CharacterBody2D, moveToward, Node2D, RigidBody2D } from 'espalier';
import { at, capsule, COLORS } from './parts.js';

const RUN_SPEED = 230;
const ACCELERATION = 1800;
const JUMP_SPEED = 470;
const SHOVE = 70;

export class Player extends CharacterBody2D {
  static override className = 'Player';

  readonly #face = Node2D.create({ name: 'Face' });

  constructor() {
    super();
    this.floorSnapLength = 8;
    this.floorConstantSpeed = true;
    this.addChild(capsule(11, 36, COLORS.player));
    this.addChild(this.#face).draw.connect(() => {
      for (const x of [0, 6]) this.#face.drawCircle(at(x, -7), 2, COLORS.sky);
    });
  }

  override onPhysicsProcess(delta: number): void {
    const { input } = this.tree;
    const direction = input.getAxis('left', 'right');
    if (direction !== 0) this.#face.scale.x = Math.sign(direction);
    this.velocity = this.velocity.add(this.getGravity().scaled(delta));
    this.velocity.x = moveToward(this.velocity.x, direction * RUN_SPEED, ACCELERATION * delta);
    if (this.isOnFloor() && input.isActionJustPressed('jump')) this.velocity.y = -JUMP_SPEED;
    // A pixel down is past a one-way ledge's margin. A solid floor pushes it back up.
    if (this.isOnFloor() && input.isActionJustPressed('down')) this.position.y += 1;
    this.moveAndSlide();

    for (let i = 0; i < this.getSlideCollisionCount(); i++) {
      const collision = this.getSlideCollision(i);
      const body = collision.getCollider();
      if (!(body instanceof RigidBody2D)) continue;
      body.applyImpulse(collision.getNormal().scaled(-SHOVE), collision.getPosition().sub(body.globalPosition));
    }
  }
}
