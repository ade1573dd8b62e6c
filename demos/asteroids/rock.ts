import {
  CircleShape2D,
  CollisionShape2D,
  Color,
  moveToward,
  PhysicsMaterial,
  RigidBody2D,
  TAU,
  Vector2,
} from 'espalier';
import { Health, Hitbox, Hurtbox, Wrap2D } from 'espalier/components';
import { drawNeon } from './art.js';
import { LAYER } from './settings.js';

/** The kinds of rock, each of which splits into two of the next. */
export const ROCK_KINDS = [
  { radius: 50, hits: 3, points: 20, color: '#a98bff' },
  { radius: 28, hits: 1, points: 50, color: '#ff7ac6' },
  { radius: 15, hits: 1, points: 100, color: '#ffa86b' },
] as const;

const MIN_SPEED = 30;
const MAX_SPEED = 220;

/** A rigid body that bounces off other rocks, hurts the ship and can be shot. */
export class Rock extends RigidBody2D {
  static override className = 'Rock';

  /** Its index in `ROCK_KINDS`. Set it before the rock enters the tree. */
  kind = 0;

  readonly health = this.addChild(Health.create());

  #outline: Vector2[] = [];
  #peak = new Vector2();
  #flash = 0;

  override onReady(): void {
    const { radius, hits } = ROCK_KINDS[this.kind];
    const { random } = this.tree;
    const corners = 11 - this.kind * 2;
    this.#outline = Array.from({ length: corners }, (_, i) =>
      Vector2.fromAngle(((i + random.randf() * 0.5) * TAU) / corners).scaled(radius * random.randfRange(0.82, 1.12)),
    );
    this.#peak = Vector2.fromAngle(random.randf() * TAU).scaled(radius * 0.2);
    this.mass = radius ** 2 / 100;
    this.physicsMaterialOverride = PhysicsMaterial.create({ bounce: 1, friction: 0 });
    this.health.maxHealth = hits;
    this.health.damaged.connect(() => (this.#flash = 1), this);

    const circle = (share: number): CollisionShape2D =>
      CollisionShape2D.create({ shape: CircleShape2D.create({ radius: radius * share }) });
    this.addChild(circle(0.92));
    // It repeats, or a ship that respawned inside the rock that wrecked it would be safe there.
    this.addChild(
      Hitbox.create({ damage: 1, hitInterval: 0.1, collisionLayer: 0, collisionMask: LAYER.shipHurtbox }, [
        circle(0.88),
      ]),
    );
    this.addChild(
      Hurtbox.create({ health: this.health, collisionLayer: LAYER.rockHurtboxes, collisionMask: 0 }, [circle(1)]),
    );
    this.addChild(Wrap2D.create({ wrapVertically: true, margin: radius }));
  }

  override onPhysicsProcess(delta: number): void {
    // Collisions could leave a rock parked out of sight, or send a pebble off too fast to dodge.
    const speed = this.linearVelocity.length();
    if (speed < MIN_SPEED) this.linearVelocity = Vector2.fromAngle(this.linearVelocity.angle()).scaled(MIN_SPEED + 1);
    else if (speed > MAX_SPEED) this.linearVelocity = this.linearVelocity.limitLength(MAX_SPEED - 1);

    if (this.#flash === 0) return;
    this.#flash = moveToward(this.#flash, 0, delta * 6);
    const light = 1 + this.#flash * 2;
    this.modulate = new Color(light, light, light);
  }

  override onDraw(): void {
    const { color } = ROCK_KINDS[this.kind];
    const shade = (light: number): Color => Color.from('#0d1026').lerp(color, light);
    const plateau = this.#outline.map((corner) => corner.scaled(0.5).add(this.#peak));
    this.#outline.forEach((corner, i) => {
      const next = (i + 1) % plateau.length;
      const light = 0.22 + 0.14 * Math.cos(corner.angle()) + 0.04 * (i % 2);
      this.drawColoredPolygon([corner, this.#outline[next], plateau[next], plateau[i]], shade(light));
    });
    this.drawColoredPolygon(plateau, shade(0.27));
    drawNeon(this, this.#outline, color);
  }
}
