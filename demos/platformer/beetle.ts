import { RayCast2D } from 'espalier';
import { MovementComponent, StateMachine } from 'espalier/components';
import { Enemy, EnemyState } from './enemy.js';
import { sheet } from './parts.js';
import { playSound } from './sounds.js';

class Patrol extends EnemyState<Beetle> {
  protected readonly animation = 'walk';

  protected act(delta: number, age: number): void {
    const { body } = this;
    if (!body.walk(delta, 24)) body.turn();
    const { x, y } = body.toPrey();
    const ahead = x * body.facing;
    if (age > 1 && ahead > 0 && ahead < 88 && Math.abs(y) < 12) this.transitionTo(Rear);
  }
}

/** The warning before a charge. */
class Rear extends EnemyState<Beetle> {
  protected readonly animation = 'rear';

  override enter(): void {
    super.enter();
    playSound(this, 'alert');
  }

  protected act(delta: number, age: number): void {
    this.body.walk(delta, 0);
    if (age > 0.45) this.transitionTo(Charge);
  }
}

class Charge extends EnemyState<Beetle> {
  protected readonly animation = 'charge';

  protected act(delta: number, age: number): void {
    if (!this.body.walk(delta, 95) || age > 1.1) this.transitionTo(Patrol);
  }
}

/** Walks to and fro, and charges a fox that it sees ahead. */
export class Beetle extends Enemy {
  static override className = 'Beetle';

  facing = 1;
  readonly brain = this.addChild(
    StateMachine.create({}, [
      Patrol.create({ body: this }),
      Rear.create({ body: this }),
      Charge.create({ body: this }),
    ]),
  );

  readonly #movement = this.addChild(MovementComponent.create({ mode: 'platformer', acceleration: Infinity }));
  readonly #feeler = this.addChild(RayCast2D.create({ position: { x: 9, y: -8 }, targetPosition: { x: 0, y: 20 } }));

  override onReady(): void {
    this.floorSnapLength = 4;
    this.sprite.spriteFrames = sheet(this, 'beetle', 5, {
      walk: { frames: [0, 1] },
      rear: { frames: [2] },
      charge: { frames: [3, 4], speed: 16 },
    });
    this.turn();
  }

  /** Takes a step, and tells whether there is room for another. */
  walk(delta: number, speed: number): boolean {
    this.#movement.speed = speed;
    this.#movement.tick(delta, this.facing);
    this.#feeler.forceRaycastUpdate();
    return !this.isOnWall() && this.#feeler.isColliding();
  }

  turn(): void {
    this.facing *= -1;
    this.sprite.flipH = this.facing < 0;
    this.#feeler.position.x = 9 * this.facing;
  }
}
