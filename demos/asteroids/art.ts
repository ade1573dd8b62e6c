import { Color, Node2D, Polygon2D, TAU, Vector2, type CanvasItem, type Vector2Like } from 'espalier';

export const COLORS = { ship: '#6df3ff', bullet: '#ffe66d', flame: '#ff8a3d', text: '#eef3ff', dim: '#9aa7d6' };

export function points(...pairs: [x: number, y: number][]): Vector2[] {
  return pairs.map(([x, y]) => new Vector2(x, y));
}

/** The ship's outline, nose to the right. */
export function hull(): Vector2[] {
  return points([20, 0], [2, 7], [-13, 14], [-8, 4], [-8, -4], [-13, -14], [2, -7]);
}

/** A bright closed line inside two faint ones, which reads as a glow. */
export function drawNeon(item: CanvasItem, outline: readonly Vector2Like[], color: string): void {
  const loop = [...outline, outline[0]];
  item.drawPolyline(loop, Color.from(color).withAlpha(0.07), 11);
  item.drawPolyline(loop, Color.from(color).withAlpha(0.16), 5);
  item.drawPolyline(loop, color, 2);
}

/** A soft round light: a fan of triangles that fade from the middle. */
export function glow(radius: number, color: string, alpha: number, position: Vector2Like = Vector2.ZERO): Node2D {
  const tint = Color.from(color);
  const slices = radius > 100 ? 24 : 10;
  const rim = (i: number): Vector2 => Vector2.fromAngle((i * TAU) / slices).scaled(radius);
  const vertexColors = [tint.withAlpha(alpha), tint.withAlpha(0), tint.withAlpha(0)];
  const fan = Array.from({ length: slices }, (_, i) =>
    Polygon2D.create({ polygon: [Vector2.ZERO, rim(i), rim(i + 1)], vertexColors }),
  );
  return Node2D.create({ position, blendMode: 'add' }, fan);
}
