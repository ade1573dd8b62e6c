import { AnimatedSprite2D, CharacterBody2D, clamp, Vector2 } from 'espalier';

const GRAVITY = 800;
const LEVEL = { width: 768, height: 216 };

export class Player extends CharacterBody2D {
  /** The scene sets these two, as `run_speed` and `jump_speed`. */
  runSpeed = 0;
  jumpSpeed = 0;

  #start = new Vector2();

  override onReady(): void {
    this.#start = this.position.clone();
  }

  override onPhysicsProcess(delta: number): void {
    const { input } = this.tree;
    const direction = input.getAxis('move_left', 'move_right');
    this.velocity.x = direction * this.runSpeed;
    this.velocity.y += GRAVITY * delta;
    if (this.isOnFloor() && input.isActionJustPressed('jump')) this.velocity.y = -this.jumpSpeed;
    this.moveAndSlide();
    this.position.x = clamp(this.position.x, 4, LEVEL.width - 4);
    if (this.position.y > LEVEL.height + 60) this.position = this.#start;

    const sprite = this.requireComponent(AnimatedSprite2D);
    if (direction !== 0) sprite.flipH = direction < 0;
    sprite.play(this.isOnFloor() ? (direction === 0 ? 'idle' : 'run') : 'jump');
  }
}
