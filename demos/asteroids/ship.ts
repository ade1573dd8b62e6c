import { CircleShape2D, CollisionShape2D, Marker2D, Node2D, PackedScene, Polygon2D, Timer, Vector2 } from 'espalier';
import { Health, Hurtbox, SceneSpawner, Wrap2D } from 'espalier/components';
import { COLORS, drawNeon, glow, hull, points } from './art.js';
import { Bullet } from './bullet.js';
import { CENTER, LAYER } from './settings.js';
import { engineSound, laserSound } from './sounds.js';

const TURN_SPEED = 4.2;
const THRUST = 420;
const MAX_SPEED = 400;
const DRAG = 0.7;
const RELOAD_TIME = 0.18;
const RESPAWN_TIME = 1.2;
const SHIELD_TIME = 2.5;

/** The player. Its health is its lives: each hit wrecks it, and it comes back behind a shield while any are left. */
export class Ship extends Node2D {
  static override className = 'Ship';

  velocity = new Vector2();

  readonly lives = this.addChild(
    Health.create({ maxHealth: 5, currentHealth: 3, invincibilityTime: RESPAWN_TIME + SHIELD_TIME }),
  );

  readonly #muzzle = this.addChild(Marker2D.create({ name: 'Muzzle', position: { x: 20, y: 0 } }));
  readonly #gun = this.addChild(
    SceneSpawner.create({
      name: 'Gun',
      scene: PackedScene.define(() => Bullet.create()),
      spawnTopLevel: true,
      matchTransformTopLevel: true,
    }),
  );
  readonly #respawn = this.addChild(
    Timer.create({ waitTime: RESPAWN_TIME, oneShot: true, processCallback: 'physics' }),
  );
  readonly #flame = this.addChild(
    Node2D.create({ name: 'Flame', position: { x: -8, y: 0 }, showBehindParent: true }, [
      glow(30, COLORS.flame, 0.5, { x: -10, y: 0 }),
      Polygon2D.create({ polygon: points([0, 4], [-8, 6], [-30, 0], [-8, -6], [0, -4]), color: COLORS.flame }),
      Polygon2D.create({ polygon: points([0, 3], [-17, 0], [0, -3]), color: '#fff3c4' }),
    ]),
  );
  readonly #shield = this.addChild(Node2D.create({ name: 'Shield' }, [glow(36, COLORS.ship, 0.25)]));
  readonly #laser = this.addChild(laserSound());
  readonly #engine = this.addChild(engineSound());
  #reload = 0;

  constructor() {
    super();
    const shape = CollisionShape2D.create({ shape: CircleShape2D.create({ radius: 10 }) });
    this.addChild(Hurtbox.create({ health: this.lives, collisionLayer: LAYER.shipHurtbox, collisionMask: 0 }, [shape]));
    this.addChild(Wrap2D.create({ wrapVertically: true, margin: 14 }));
    this.#shield.draw.connect(() => this.#shield.drawCircle(Vector2.ZERO, 28, COLORS.ship, false, 1.5), this);
    this.lives.damaged.connect(this.#wreck, this);
    this.#respawn.timeout.connect(this.#launch, this);
  }

  override onReady(): void {
    this.#launch();
  }

  override onPhysicsProcess(delta: number): void {
    const { input } = this.tree;
    this.rotate(input.getAxis('left', 'right') * TURN_SPEED * delta);
    const thrusting = input.isActionPressed('thrust');
    const push = Vector2.fromAngle(this.rotation).scaled(thrusting ? THRUST * delta : 0);
    this.velocity = this.velocity
      .add(push)
      .scaled(Math.exp(-DRAG * delta))
      .limitLength(MAX_SPEED);
    this.translate(this.velocity.scaled(delta));
    this.#showEffects(thrusting);

    this.#reload -= delta;
    if (this.#reload <= 0 && (input.isActionPressed('fire') || input.isActionJustPressed('fire'))) this.#fire();
  }

  override onDraw(): void {
    this.drawColoredPolygon(hull(), '#12304d');
    drawNeon(this, hull(), COLORS.ship);
    this.drawColoredPolygon(points([10, 0], [0, 3], [-3, 0], [0, -3]), COLORS.text);
  }

  #fire(): void {
    this.#reload = RELOAD_TIME;
    this.#gun.spawn(this.#muzzle).hitbox.source = this;
    this.#laser.play();
  }

  #showEffects(thrusting: boolean): void {
    const tick = this.tree.getPhysicsFrames();
    this.#flame.visible = thrusting;
    this.#flame.scale.x = 1 + 0.25 * Math.sin(tick * 1.9);
    this.#shield.visible = this.lives.isInvincible();
    this.#shield.modulate.a = 0.6 + 0.3 * Math.sin(tick * 0.25);
    if (thrusting && !this.#engine.playing) this.#engine.play();
    if (!thrusting) this.#engine.stop();
  }

  #wreck(): void {
    this.hide();
    this.setPhysicsProcess(false);
    this.#engine.stop();
    if (!this.lives.isDead()) this.#respawn.start();
  }

  #launch(): void {
    this.position = CENTER;
    this.rotation = -Math.PI / 2;
    this.velocity = new Vector2();
    this.resetPhysicsInterpolation();
    this.lives.makeInvincible(SHIELD_TIME);
    this.#showEffects(false);
    this.setPhysicsProcess(true);
    this.show();
  }
}
