import { AnimatedSprite2D, Camera2D, CharacterBody2D, degToRad, Vector2 } from 'espalier';
import {
  Health,
  Hitbox,
  HitFlash,
  Hurtbox,
  InputComponent,
  Jump,
  MovementComponent,
  PlayerInputSource,
  Respawner,
  Shake,
} from 'espalier/components';
import { burst } from './effects.js';
import { box, Glow, sheet } from './parts.js';
import { COLORS, LAYER } from './settings.js';
import { playSound } from './sounds.js';

/** The player. Its origin is at its feet. */
export class Fox extends CharacterBody2D {
  static override className = 'Fox';

  readonly input = this.addChild(
    InputComponent.create({
      actions: ['jump', 'drop'],
      source: PlayerInputSource.create({ up: '', down: '' }),
    }),
  );
  readonly jump = this.addChild(
    Jump.create({ height: 56, timeToPeak: 0.36, fallGravityScale: 1.4, variableHeight: true, minHeight: 12 }),
  );
  readonly movement = this.addChild(
    MovementComponent.create({
      mode: 'platformer',
      jump: this.jump,
      speed: 120,
      acceleration: 1200,
      friction: 1500,
      airControl: 0.7,
      maxFallSpeed: 320,
    }),
  );
  readonly health = this.addChild(Health.create({ maxHealth: 3, invincibilityTime: 1.2 }));
  readonly respawner = this.addChild(Respawner.create({ health: this.health, delay: 0.9, invincibilityTime: 1 }));
  /** It goes on running while the fox is out of play, to finish its shake. */
  readonly camera = this.addChild(
    Camera2D.create({
      position: { x: 0, y: -28 },
      processMode: 'pausable',
      positionSmoothingEnabled: true,
      positionSmoothingSpeed: 7,
      dragVerticalEnabled: true,
      dragTopMargin: 0.35,
      dragBottomMargin: 0.05,
    }),
  );
  readonly shake = this.camera.addChild(Shake.create());

  readonly #lantern = this.addChild(Glow.create({ radius: 20, position: { x: 6, y: -6 } }));
  readonly #sprite = this.addChild(AnimatedSprite2D.create({ offset: { x: 0, y: -12 } }));
  readonly #flash = this.#sprite.addChild(HitFlash.create({ duration: 0.25 }));
  readonly #paws = this.addChild(
    Hitbox.create({ damage: 1, collisionLayer: 0, collisionMask: LAYER.enemyHurtboxes }, [box(14, 6, -2)]),
  );
  /** The seconds until it can be steered again after a blow. */
  #stunnedFor = 0;

  constructor() {
    super();
    this.collisionLayer = LAYER.fox;
    this.floorMaxAngle = degToRad(50);
    this.floorSnapLength = 6;
    this.floorConstantSpeed = true;
    this.platformOnLeave = 'doNothing';
    this.addChild(box(9, 14));
    const hurtbox = this.addChild(
      Hurtbox.create({ health: this.health, collisionLayer: LAYER.foxHurtbox, collisionMask: 0 }, [box(8, 11, 2)]),
    );
    hurtbox.hurt.connect(this.#recoil, this);
    this.#paws.hit.connect(this.#rebound, this);
    this.jump.jumped.connect(() => this.#kickUpDust('jump', 0.7), this);
    this.jump.landed.connect(() => this.#kickUpDust('land', 1.3), this);
    this.respawner.respawnStarted.connect(this.#vanish, this);
  }

  override onReady(): void {
    this.#sprite.spriteFrames = sheet(this, 'fox', 12, {
      idle: { frames: [0, 0, 1, 1, 0, 0, 1, 1, 0, 2, 1, 1] },
      run: { frames: [3, 4, 5, 6, 7, 8], speed: 14 },
      rise: { frames: [9] },
      fall: { frames: [10] },
      hurt: { frames: [11] },
    });
    this.#sprite.play('idle');
  }

  override onPhysicsProcess(delta: number): void {
    this.#stunnedFor -= delta;
    const steer = this.#stunnedFor > 0 ? 0 : this.input.direction.x;
    // A pixel down is enough to slip through a plank.
    if (this.isOnFloor() && this.input.isJustPressed('drop')) this.position.y += 1;
    this.movement.tick(delta, steer, this.input.isPressed('jump'));
    this.#paws.monitoring = this.isFalling();
    this.#animate(delta, steer);
  }

  isFalling(): boolean {
    return !this.isOnFloor() && this.velocity.y > 0;
  }

  /** Throws it up by this many pixels. */
  bounce(height: number): void {
    this.jump.launch(height);
    this.#sprite.scale = { x: 0.7, y: 1.3 };
  }

  #animate(delta: number, steer: number): void {
    const sprite = this.#sprite;
    if (this.#stunnedFor > 0) sprite.play('hurt');
    else if (this.isOnFloor()) sprite.play(steer === 0 ? 'idle' : 'run');
    else sprite.play(this.isFalling() ? 'fall' : 'rise');
    if (steer !== 0) sprite.flipH = steer < 0;
    sprite.scale = sprite.scale.moveToward(Vector2.ONE, 2.5 * delta);
    sprite.modulate.a = this.health.isInvincible() && this.tree.getPhysicsFrames() % 12 < 6 ? 0.45 : 1;
    this.#lantern.position.x = sprite.flipH ? -6 : 6;
    // Looking ahead also makes up for the smoothing, which trails behind.
    this.camera.position.x += (steer * 44 - this.camera.position.x) * Math.abs(steer) * 2 * delta;
  }

  #kickUpDust(sound: 'jump' | 'land', width: number): void {
    this.#sprite.scale = { x: width, y: 2 - width };
    burst(this, COLORS.cream, 5, 26);
    playSound(this, sound);
  }

  #rebound(): void {
    this.bounce(this.input.isPressed('jump') ? 60 : 30);
    this.shake.shake(2, 0.15);
  }

  #recoil(hitbox: Hitbox): void {
    if (this.health.isDead()) return;
    this.#stunnedFor = 0.25;
    this.velocity.x = hitbox.globalPosition.x > this.globalPosition.x ? -170 : 170;
    this.bounce(16);
    this.#flash.flash();
    this.shake.shake(4, 0.3);
    playSound(this, 'hurt');
  }

  #vanish(): void {
    burst(this, '#f58238', 30, 130, { x: 0, y: -8 });
    this.shake.shake(6, 0.45);
    playSound(this, 'fall');
  }
}
