import {
  CanvasLayer,
  Color,
  Parallax2D,
  Polygon2D,
  RandomNumberGenerator,
  Sprite2D,
  TAU,
  type Node,
  type Vector2Like,
} from 'espalier';
import { drawing, glowTexture } from '../visuals/art.js';

/** The part of the world that the camera may show. */
export const WORLD = { left: -3000, right: 3000, top: -700, bottom: 600 };

const TILE = 1200;

/** An evening sky, and ranges of hills that scroll faster the nearer they are. */
export function scenery(): Node[] {
  const random = new RandomNumberGenerator(7);
  const stars = Array.from({ length: 90 }, () => ({ x: random.randf() * TILE, y: random.randfRange(-400, 230) }));
  return [
    CanvasLayer.create({ layer: -1 }, [
      band(0, 260, '#1b1848', '#7a3f7d'),
      band(260, 430, '#7a3f7d', '#ffab76'),
      band(430, 600, '#ffab76', '#ffd9a0'),
      Sprite2D.create({
        texture: glowTexture(128),
        position: { x: 690, y: 300 },
        scale: { x: 5, y: 5 },
        modulate: '#ffc890c0',
      }),
      drawing((pen) => pen.drawCircle({ x: 690, y: 300 }, 52, '#fff0cc')),
    ]),
    layer(
      0.03,
      drawing((pen) => stars.forEach((star, i) => pen.drawCircle(star, 0.8 + (i % 3) * 0.4, '#ffffffa0'))),
    ),
    layer(0.12, ridge(370, 62, '#b4648a', 0, random)),
    layer(0.28, ridge(425, 52, '#7f4880', 0, random)),
    layer(0.55, ridge(490, 34, '#4c3068', 26, random)),
    layer(1, ridge(565, 16, '#221a42', 60, random)),
  ];
}

function layer(speed: number, picture: Node): Parallax2D {
  return Parallax2D.create({ scrollScale: { x: speed, y: speed }, repeatSize: { x: TILE, y: 0 } }, [picture]);
}

function band(top: number, bottom: number, from: string, to: string): Polygon2D {
  const polygon = [
    { x: 0, y: top },
    { x: 960, y: top },
    { x: 960, y: bottom },
    { x: 0, y: bottom },
  ];
  return Polygon2D.create({ polygon, vertexColors: [from, from, to, to] });
}

/** Whole numbers of waves, so that one tile meets the next. */
function ridge(level: number, height: number, color: string, treeSize: number, random: RandomNumberGenerator): Node {
  const waves = [2, 3, 7, 13].map((count) => ({ count, phase: random.randf() * TAU }));
  const crest = Array.from({ length: 81 }, (_, i): Vector2Like => ({
    x: (i / 80) * TILE,
    y: waves.reduce(
      (y, { count, phase }) => y + (height * Math.sin((i / 80) * TAU * count + phase) * 1.5) / count,
      level,
    ),
  }));
  const trees = crest
    .filter(() => treeSize > 0 && random.randf() < 0.3)
    .map((at) => ({ ...at, size: treeSize * random.randfRange(0.6, 1.3) }));
  return drawing((pen) => {
    pen.drawColoredPolygon([...crest, { x: TILE, y: 2000 }, { x: 0, y: 2000 }], Color.from(color));
    for (const { x, y, size } of trees) {
      for (const tier of [0, 1, 2]) {
        const base = y + 6 - tier * size * 0.27;
        const half = size * (0.3 - tier * 0.06);
        pen.drawColoredPolygon(
          [
            { x: x - half, y: base },
            { x, y: base - size * 0.55 },
            { x: x + half, y: base },
          ],
          color,
        );
      }
    }
  });
}
