import { AnimatedSprite2D, CharacterBody2D, Vector2 } from 'espalier';
import { Hitbox, Hurtbox, State } from 'espalier/components';
import { burst } from './effects.js';
import type { Fox } from './fox.js';
import { box } from './parts.js';
import { COLORS, LAYER } from './settings.js';
import { playSound } from './sounds.js';

/** Hurts to touch, and is beaten by landing on it. Its origin is at its feet. */
export abstract class Enemy extends CharacterBody2D {
  static override className = 'Enemy';

  /** Who it is after. The level sets this. */
  prey: Fox | null = null;
  readonly sprite = this.addChild(AnimatedSprite2D.create({ offset: { x: 0, y: -12 } }));

  constructor() {
    super();
    this.collisionLayer = 0;
    this.addChild(box(12, 10));
    this.addChild(Hitbox.create({ damage: 1, collisionLayer: 0, collisionMask: LAYER.foxHurtbox }, [box(12, 7, 1)]));
    // Taller than the hitbox, so that a falling fox meets it first.
    const back = Hurtbox.create({ collisionLayer: LAYER.enemyHurtboxes, collisionMask: 0 }, [box(14, 12, 1)]);
    this.addChild(back).hurt.connect(this.#pop, this);
  }

  /** From here to the prey, which is endlessly far while it is out of play. */
  toPrey(): Readonly<Vector2> {
    return this.prey?.visible ? this.prey.position.sub(this.position) : Vector2.INF;
  }

  #pop(): void {
    burst(this, COLORS.cream, 16, 90, { x: 0, y: -8 });
    playSound(this, 'stomp');
    this.queueFree();
  }
}

/** A state of an enemy, which knows how long it has lasted. */
export abstract class EnemyState<Body extends Enemy> extends State {
  /** The enemy that it steers. */
  body!: Body;
  #age = 0;

  /** What the enemy's sprite plays in this state. */
  protected abstract readonly animation: string;

  protected abstract act(delta: number, age: number): void;

  override enter(): void {
    this.#age = 0;
    this.body.sprite.play(this.animation);
  }

  override physicsUpdate(delta: number): void {
    this.act(delta, (this.#age += delta));
  }
}
