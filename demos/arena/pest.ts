import { CharacterBody2D, NavigationAgent2D, Node2D, Vector2, type Vector2Like } from 'espalier';
import { Bumpable, Cooldown, Health, Hitbox, HitFlash, Hurtbox, MovementComponent, State } from 'espalier/components';
import { Figure, shadow, type ArtName } from './art.js';
import { burst, shakeScreen, squash, stain } from './effects.js';
import { LAYER } from './settings.js';
import { circle } from './shapes.js';
import type { Shots } from './shots.js';
import { playSound } from './sounds.js';

export interface Breed {
  readonly art: ArtName;
  readonly color: string;
  readonly radius: number;
  readonly health: number;
  readonly speed: number;
  /** The share of knockback that it withstands. */
  readonly weight: number;
  readonly points: number;
}

/** What all enemies share: they find a way to their prey, hurt it by touch, and gnaw through cover that shuts them out. */
export abstract class Pest extends CharacterBody2D {
  static override className = 'Pest';

  abstract readonly breed: Breed;
  /** Who it is after, and what it spits. The garden sets both. */
  prey!: Node2D;
  spit!: Shots;

  readonly health = this.addChild(Health.create());
  readonly agent = this.addChild(
    NavigationAgent2D.create({
      avoidanceEnabled: true,
      pathDesiredDistance: 8,
      neighborDistance: 80,
      timeHorizonAgents: 0.4,
    }),
  );
  readonly bite = this.addChild(
    Hitbox.create({
      damage: 1,
      hitInterval: 0.5,
      knockbackForce: 380,
      collisionLayer: 0,
      collisionMask: LAYER.radishHurtbox,
    }),
  );
  readonly hurtbox = this.addChild(
    Hurtbox.create({ health: this.health, collisionLayer: LAYER.pestHurtboxes, collisionMask: 0 }),
  );
  readonly figure = Figure.create();
  readonly look = this.addChild(Node2D.create({}, [this.figure]));

  readonly #flash = this.look.addChild(HitFlash.create());
  readonly #bumpable = this.addChild(Bumpable.create({ hurtbox: this.hurtbox }));
  readonly #movement = this.addChild(MovementComponent.create({ bumpable: this.#bumpable, acceleration: 2400 }));
  readonly #rethink = this.addChild(Cooldown.create({ duration: 0.3 }));
  #safeVelocity = new Vector2();

  override onEnterTree(): void {
    this.figure.art = this.breed.art;
  }

  override onReady(): void {
    const { radius, health, speed, weight } = this.breed;
    this.collisionLayer = 0;
    this.collisionMask = LAYER.walls | LAYER.cover;
    this.wallMinSlideAngle = 0;
    this.addChild(circle(radius));
    this.addChild(shadow(radius + 2));
    this.bite.addChild(circle(radius));
    this.hurtbox.addChild(circle(radius + 4));
    this.health.currentHealth = this.health.maxHealth = health;
    this.health.damaged.connect(this.#onDamaged, this);
    this.health.died.connect(this.#onDied, this);
    this.#bumpable.resistance = weight;
    this.agent.radius = radius;
    this.agent.pathRadius = radius + 2;
    this.agent.maxSpeed = speed;
    this.agent.velocityComputed.connect((velocity) => (this.#safeVelocity = velocity), this);
    squash(this.look, 0.7);
  }

  /** Takes a step along the way to its prey, keeping clear of the other pests. */
  chase(delta: number): void {
    const { agent, breed, prey } = this;
    if (this.#rethink.trigger()) agent.targetPosition = prey.globalPosition;
    // Where the path ends it goes straight on, and eats what is in the way.
    const isAtEnd = agent.isNavigationFinished();
    const direction = this.globalPosition.directionTo(isAtEnd ? prey.globalPosition : agent.getNextPathPosition());
    agent.velocity = direction.scaled(breed.speed);
    this.bitesCover = isAtEnd;
    this.move(delta, isAtEnd ? agent.velocity : this.#safeVelocity);
    this.face(direction);
  }

  move(delta: number, velocity: Readonly<Vector2>): void {
    this.#movement.speed = velocity.length();
    this.#movement.tick(delta, velocity.normalized());
  }

  /** Stands its ground, though a hit still pushes it. */
  wait(delta: number): void {
    this.agent.velocity = Vector2.ZERO;
    this.move(delta, Vector2.ZERO);
  }

  face({ x }: Vector2Like): void {
    if (Math.abs(x) > 0.15) this.figure.flipH = x < 0;
  }

  set bitesCover(bites: boolean) {
    this.bite.collisionMask = LAYER.radishHurtbox | (bites ? LAYER.coverHurtboxes : 0);
  }

  toPrey(): Vector2 {
    return this.prey.position.sub(this.position);
  }

  /** Whether its prey is within a distance, with nothing on the layers of `collisionMask` in between. */
  sees(distance: number, collisionMask: number): boolean {
    const ray = { from: this.globalPosition, to: this.prey.globalPosition, collisionMask };
    return (
      this.prey.visible && this.toPrey().length() < distance && !this.getWorld2D().directSpaceState.intersectRay(ray)
    );
  }

  #onDamaged(): void {
    this.#flash.flash();
    playSound(this, 'hit');
  }

  #onDied(): void {
    const { color, radius } = this.breed;
    burst(this, color, radius / 11);
    stain(this, color, radius);
    shakeScreen(this, radius / 5);
    playSound(this, 'squish');
    this.queueFree();
  }
}

/** A state of a pest, which knows how long it has lasted. */
export abstract class PestState<Body extends Pest = Pest> extends State {
  protected animation = 'walk';
  #age = 0;

  protected get pest(): Body {
    return this.getNode<Body>('../..');
  }

  protected begin(): void {}

  protected abstract act(delta: number, age: number): void;

  override enter(): void {
    this.#age = 0;
    this.pest.figure.play(this.animation);
    this.begin();
  }

  override physicsUpdate(delta: number): void {
    this.act(delta, (this.#age += delta));
  }
}
