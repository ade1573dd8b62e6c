import { CircleShape2D, CollisionShape2D, Rect2, RectangleShape2D, type Vector2Like } from 'espalier';

export function circle(radius: number): CollisionShape2D {
  return CollisionShape2D.create({ shape: CircleShape2D.create({ radius }) });
}

export function box(rect: Rect2): CollisionShape2D {
  return CollisionShape2D.create({ shape: RectangleShape2D.create({ size: rect.size }), position: rect.getCenter() });
}

/** A rectangle with its middle at the origin. */
export function centered(width: number, height: number): Rect2 {
  return new Rect2(-width / 2, -height / 2, width, height);
}

export function corners({ position, end }: Rect2): Vector2Like[] {
  return [position, { x: end.x, y: position.y }, end, { x: position.x, y: end.y }];
}
