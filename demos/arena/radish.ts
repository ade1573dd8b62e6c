import { CharacterBody2D, CPUParticles2D, Curve, Node2D, Signal, Vector2 } from 'espalier';
import {
  Bumpable,
  Cooldown,
  Health,
  HitFlash,
  Hurtbox,
  InputComponent,
  Inventory,
  MovementComponent,
  SpeedBoost,
} from 'espalier/components';
import { Figure, shadow, texture } from './art.js';
import { Blast } from './blast.js';
import { Cover } from './cover.js';
import { burst, shakeScreen, squash, stain } from './effects.js';
import { ITEM_IDS, type ItemId } from './items.js';
import { PeaShooter } from './pea-shooter.js';
import { COLORS, DEPTH, LAYER } from './settings.js';
import { circle } from './shapes.js';
import { playSound } from './sounds.js';

const PUSH = 42;

/** The player. */
export class Radish extends CharacterBody2D {
  static override className = 'Radish';

  /** Emitted when it sets off a puffball. */
  readonly puffed = new Signal(this);
  readonly health = this.addChild(Health.create({ maxHealth: 5, invincibilityTime: 1.2 }));
  readonly bag = this.addChild(Inventory.create({ capacity: ITEM_IDS.length }));
  readonly dashCooldown = this.addChild(Cooldown.create({ duration: 0.8 }));
  readonly shooter = PeaShooter.create({ position: { x: 0, y: 2 } });
  readonly input = this.addChild(InputComponent.create({ actions: ['dash', ...ITEM_IDS] }));

  readonly #hurtbox = this.addChild(
    Hurtbox.create({ health: this.health, collisionLayer: LAYER.radishHurtbox, collisionMask: 0 }, [circle(10)]),
  );
  readonly #dash = this.addChild(SpeedBoost.create({ speed: 520, duration: 0.24, curve: Curve.fromValues([1, 1, 0]) }));
  readonly #movement = this.addChild(
    MovementComponent.create({
      speed: 185,
      acceleration: 6000,
      friction: 2400,
      speedBoost: this.#dash,
      bumpable: this.addChild(Bumpable.create({ hurtbox: this.#hurtbox })),
    }),
  );
  readonly #figure = Figure.create({ art: 'radish' });
  readonly #flash = HitFlash.create({ duration: 0.3 });
  readonly #look = this.addChild(Node2D.create({}, [this.#figure, this.shooter, this.#flash]));
  readonly #dust = this.addChild(
    CPUParticles2D.create({
      position: { x: 0, y: 10 },
      amount: 22,
      lifetime: 0.35,
      spread: 180,
      gravity: { x: 0, y: -60 },
      initialVelocityMax: 40,
      scaleAmountMin: 0.3,
      scaleAmountMax: 0.65,
      scaleAmountCurve: Curve.fromValues([1, 0]),
      zIndex: DEPTH.marks,
    }),
  );
  /** The way it last ran, which is the way it dashes. */
  readonly #heading = Vector2.RIGHT.clone();

  override onReady(): void {
    this.collisionLayer = LAYER.radish;
    this.collisionMask = LAYER.walls | LAYER.cover;
    this.wallMinSlideAngle = 0;
    this.addChild(circle(13));
    this.addChild(shadow(15));
    this.#dust.texture = texture(this, 'dot');
    this.health.damaged.connect(this.#onDamaged, this);
    this.health.died.connect(this.#onDied, this);
  }

  override onPhysicsProcess(delta: number): void {
    const { input } = this;
    if (!input.direction.isZeroApprox() && !this.#dash.isBoosting())
      this.#heading.copyFrom(input.direction.normalized());
    if (input.isJustPressed('dash') && this.dashCooldown.trigger()) this.#startDash();
    for (const id of ITEM_IDS) if (input.isJustPressed(id) && this.bag.hasItem(id)) this.#use(id);
    this.#movement.tick(delta, this.#dash.isBoosting() ? this.#heading : input.direction);
    this.#pushCover();
    if (input.enabled) this.shooter.tick(this);
  }

  override onProcess(): void {
    const isDashing = this.#dash.isBoosting();
    const blinks = this.health.isInvincible() && !isDashing && this.tree.getPhysicsFrames() % 10 < 4;
    this.#figure.play(this.input.direction.isZeroApprox() ? 'idle' : 'walk');
    this.#figure.flipH = Math.cos(this.shooter.rotation) < 0;
    this.#look.modulate.a = blinks ? 0.35 : 1;
    this.#dust.emitting = isDashing || this.shooter.isSpicy;
    this.#dust.color = this.shooter.isSpicy ? '#ff9a2e' : COLORS.cream;
  }

  #startDash(): void {
    this.#dash.boost();
    if (!this.health.isInvincible()) this.health.makeInvincible(this.#dash.duration);
    squash(this.#look);
    playSound(this, 'dash');
  }

  #pushCover(): void {
    for (let i = 0; i < this.getSlideCollisionCount(); i++) {
      const collision = this.getSlideCollision(i);
      const cover = collision.getCollider();
      const push = this.#dash.isBoosting() ? 8 * PUSH : PUSH;
      if (cover instanceof Cover) cover.applyCentralImpulse(collision.getNormal().scaled(-push));
    }
  }

  #use(id: ItemId): void {
    if (id === 'berry' && this.health.heal(2) === 0) return;
    if (id === 'chilli') this.shooter.spice();
    if (id === 'puffball') {
      const blast = { radius: 190, damage: 5, color: '#a9e6ff', collisionMask: LAYER.pestHurtboxes };
      this.addSibling(Blast.create({ ...blast, position: this.position }));
      this.puffed.emit();
    }
    this.bag.removeItem(id);
    burst(this, COLORS.gold);
    playSound(this, 'use');
  }

  #onDamaged(): void {
    this.#flash.flash();
    burst(this, COLORS.radish);
    shakeScreen(this, 9);
    playSound(this, 'hurt');
  }

  #onDied(): void {
    burst(this, COLORS.leaf, 2);
    stain(this, COLORS.radish, 24);
    this.hide();
    this.processMode = 'disabled';
  }
}
