import { CircleShape2D, CollisionShape2D, Color, Node2D, Polygon2D, Vector2 } from 'espalier';
import { Hitbox, Wrap2D } from 'espalier/components';
import { COLORS, points } from './art.js';
import { LAYER } from './settings.js';

/** Flies straight ahead until it hits something or burns out. */
export class Bullet extends Node2D {
  static override className = 'Bullet';

  speed = 640;
  lifetime = 0.8;

  readonly hitbox = this.addChild(
    Hitbox.create({ damage: 1, collisionLayer: 0, collisionMask: LAYER.rockHurtboxes }, [
      CollisionShape2D.create({ shape: CircleShape2D.create({ radius: 5 }) }),
    ]),
  );

  constructor() {
    super();
    const color = Color.from(COLORS.bullet);
    const vertexColors = [color.withAlpha(0.7), color.withAlpha(0), color.withAlpha(0.7)];
    this.addChild(Polygon2D.create({ polygon: points([0, 3], [-34, 0], [0, -3]), vertexColors }));
    this.addChild(Wrap2D.create({ wrapVertically: true, margin: 8 }));
    this.hitbox.hit.connect(this.queueFree, this);
  }

  override onPhysicsProcess(delta: number): void {
    this.moveLocalX(this.speed * delta);
    this.lifetime -= delta;
    if (this.lifetime <= 0) this.queueFree();
  }

  override onDraw(): void {
    this.drawCircle(Vector2.ZERO, 7, Color.from(COLORS.bullet).withAlpha(0.2));
    this.drawCircle(Vector2.ZERO, 3.5, COLORS.bullet);
  }
}
