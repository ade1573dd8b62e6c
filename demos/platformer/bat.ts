import { Vector2 } from 'espalier';
import { StateMachine } from 'espalier/components';
import { Enemy, EnemyState } from './enemy.js';
import { sheet } from './parts.js';
import { playSound } from './sounds.js';

class Hover extends EnemyState<Bat> {
  protected readonly animation = 'flap';

  protected act(_delta: number, age: number): void {
    const { body } = this;
    const loop = { x: 14 * Math.sin(age * 1.5), y: 5 * Math.sin(age * 3) };
    body.fly(body.home.add(loop).sub(body.position).scaled(4).limitLength(50));
    if (age > 2 && body.toPrey().length() < 90) this.transitionTo(Aim);
  }
}

/** The warning before a swoop. */
class Aim extends EnemyState<Bat> {
  protected readonly animation = 'glare';

  override enter(): void {
    super.enter();
    this.body.heading = this.body.toPrey().normalized();
    playSound(this, 'alert');
  }

  protected act(_delta: number, age: number): void {
    this.body.fly(this.body.heading.scaled(-16));
    if (age > 0.5) this.transitionTo(Swoop);
  }
}

class Swoop extends EnemyState<Bat> {
  protected readonly animation = 'glare';

  protected act(_delta: number, age: number): void {
    this.body.fly(this.body.heading.scaled(125));
    if (age > 0.85) this.transitionTo(Hover);
  }
}

/** Hovers where it was placed, and swoops at where a fox was when it came near. */
export class Bat extends Enemy {
  static override className = 'Bat';

  home = new Vector2();
  heading = new Vector2();
  readonly brain = this.addChild(
    StateMachine.create({}, [Hover.create({ body: this }), Aim.create({ body: this }), Swoop.create({ body: this })]),
  );

  override onReady(): void {
    this.motionMode = 'floating';
    this.home = this.position.clone();
    this.sprite.offset = { x: 0, y: -6 };
    this.sprite.spriteFrames = sheet(this, 'bat', 5, {
      flap: { frames: [0, 1, 2, 3], speed: 10 },
      glare: { frames: [4] },
    });
  }

  fly(velocity: Vector2): void {
    this.velocity = velocity;
    this.moveAndSlide();
  }
}
