import {
  CapsuleShape2D,
  CircleShape2D,
  CollisionPolygon2D,
  CollisionShape2D,
  Color,
  InputEventMouseButton,
  Node2D,
  RectangleShape2D,
  RigidBody2D,
  Vector2,
  type InputEvent,
  type Vector2Like,
  type Viewport,
} from 'espalier';

export const COLORS = {
  sky: '#141b2d',
  ground: '#33415e',
  ledge: '#62c49a',
  machine: '#6aa9f0',
  crate: '#e9a94f',
  toy: '#ef7a85',
  player: '#f4f1e8',
  ray: '#ff5d6c',
  text: '#8e9dbd',
};

export const at = (x: number, y: number): Vector2 => new Vector2(x, y);

/** A collision shape with a picture of its outline as its child. */
function painted<T extends Node2D>(shape: T, outline: readonly Vector2Like[], color: string): T {
  const picture = shape.addChild(Node2D.create({ name: 'Picture' }));
  picture.draw.connect(() => {
    picture.drawColoredPolygon(outline, color);
    picture.drawPolyline([...outline, outline[0]], Color.from(color).darkened(0.3), 1.5);
  });
  return shape;
}

function roundOutline(radius: number, straight: number): Vector2[] {
  return Array.from({ length: 28 }, (_, i) =>
    Vector2.fromAngle(((i + 0.5) * Math.PI) / 14)
      .scaled(radius)
      .add(at(0, (i < 14 ? straight : -straight) / 2)),
  );
}

export function rectangle(width: number, height: number, color: string): CollisionShape2D {
  const outline = [at(-1, -1), at(1, -1), at(1, 1), at(-1, 1)].map((corner) => corner.mul(at(width / 2, height / 2)));
  return painted(
    CollisionShape2D.create({ shape: RectangleShape2D.create({ size: at(width, height) }) }),
    outline,
    color,
  );
}

export function disc(radius: number, color: string): CollisionShape2D {
  const shape = painted(
    CollisionShape2D.create({ shape: CircleShape2D.create({ radius }) }),
    roundOutline(radius, 0),
    color,
  );
  // A spoke shows that it rolls.
  const spoke = shape.addChild(Node2D.create({ name: 'Spoke' }));
  spoke.draw.connect(() => spoke.drawLine(Vector2.ZERO, at(radius, 0), Color.from(color).darkened(0.35), 2));
  return shape;
}

export function capsule(radius: number, height: number, color: string): CollisionShape2D {
  const shape = CapsuleShape2D.create({ radius, height });
  return painted(CollisionShape2D.create({ shape }), roundOutline(radius, shape.midHeight), color);
}

export function polygon(points: readonly Vector2Like[], color: string): CollisionPolygon2D {
  return painted(CollisionPolygon2D.create({ polygon: points }), points, color);
}

/** A rigid body that jumps when it is clicked, and is freed when it falls out of the world. */
export class Toy extends RigidBody2D {
  static override className = 'Toy';

  override inputPickable = true;

  override onInputEvent(viewport: Viewport, event: InputEvent): void {
    if (!(event instanceof InputEventMouseButton && event.pressed)) return;
    this.applyImpulse(at(0, -450 * this.mass), this.getGlobalMousePosition().sub(this.globalPosition).scaled(0.3));
    viewport.setInputAsHandled();
  }

  override onPhysicsProcess(): void {
    if (this.position.y > 1000) this.queueFree();
  }
}
