import { CPUParticles2D, Curve, Gradient, type ColorLike, type Node2D, type Vector2Like } from 'espalier';
import { COLORS, SIZE } from './settings.js';

/** Throws specks from a node. They are added beside it, so that they outlast it. */
export function burst(
  from: Node2D,
  color: ColorLike,
  amount: number,
  speed: number,
  offset: Vector2Like = { x: 0, y: 0 },
): void {
  const specks = CPUParticles2D.create({
    position: from.position.add(offset),
    color,
    amount,
    oneShot: true,
    explosiveness: 1,
    lifetime: 0.3 + speed / 300,
    spread: 180,
    gravity: { x: 0, y: speed - 40 },
    initialVelocityMin: speed / 2,
    initialVelocityMax: speed,
    dampingMin: speed / 2,
    dampingMax: speed,
    scaleAmountMin: 2,
    scaleAmountMax: 3.5,
    scaleAmountCurve: Curve.fromValues([1, 0.8, 0]),
    zIndex: 1,
  });
  specks.finished.connect(specks.queueFree, specks);
  from.parent?.addChild(specks);
}

export function fire(position: Vector2Like): CPUParticles2D {
  return CPUParticles2D.create({
    position,
    amount: 70,
    lifetime: 0.9,
    lifetimeRandomness: 0.5,
    emissionShape: 'rectangle',
    emissionRectExtents: { x: 8, y: 1 },
    gravity: { x: 4, y: -80 },
    radialAccelMin: -22,
    radialAccelMax: -12,
    scaleAmountMin: 5,
    scaleAmountMax: 8,
    scaleAmountCurve: Curve.fromValues([1, 0.7, 0.1]),
    colorRamp: Gradient.create({ colors: [COLORS.cream, COLORS.gold, '#ffab45', COLORS.ember, '#a3464a'] }),
  });
}

/** Specks that drift on the wind round the camera. */
export function motes(): CPUParticles2D {
  return CPUParticles2D.create({
    amount: 60,
    lifetime: 5,
    emissionShape: 'rectangle',
    emissionRectExtents: { x: SIZE.x, y: SIZE.y * 0.7 },
    spread: 180,
    gravity: { x: -4, y: 1 },
    initialVelocityMax: 10,
    scaleAmountMax: 1.5,
    colorRamp: Gradient.create({ colors: ['#fff3dc00', '#fff3dcc0', '#fff3dc00'] }),
  });
}
