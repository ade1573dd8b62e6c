import { Color, Curve, Gradient, Line2D, Node2D, TAU, Vector2, posmod, type Node } from 'espalier';
import { drawing } from './art.js';
import { caption } from './card.js';

/** A trail that tapers and fades behind a moving point. */
class Ribbon extends Line2D {
  time = 0;
  wiggle = 2.5;

  override onProcess(delta: number): void {
    this.time += delta;
    this.points = Array.from({ length: 60 }, (_, i) => {
      const t = this.time - (59 - i) / 40;
      return { x: 115 * Math.sin(t * 1.5), y: 52 * Math.sin(t * this.wiggle) - 32 };
    });
  }
}

/** Two ribbons, over the three kinds of joint and cap. */
export function lines(): Node[] {
  const ribbon = (time: number, wiggle: number, colors: string[]): Ribbon =>
    Ribbon.create({
      time,
      wiggle,
      width: 16,
      endCapMode: 'round',
      jointMode: 'round',
      widthCurve: Curve.fromValues([0, 1]),
      gradient: Gradient.create({ colors }),
    });
  const points = [
    { x: -26, y: 12 },
    { x: 0, y: -12 },
    { x: 26, y: 12 },
  ];
  const kinds = [
    ['sharp', 'none'],
    ['bevel', 'box'],
    ['round', 'round'],
  ] as const;
  return [
    ribbon(0, 2.5, ['#7a4dff00', '#b45cff', '#ff8fc7']),
    ribbon(2.4, 3.4, ['#2a6bff00', '#2fc4ff', '#9dffdd']),
    ...kinds.map(([jointMode, cap], i) =>
      Line2D.create({
        points,
        position: { x: i * 92 - 92, y: 78 },
        width: 14,
        defaultColor: '#ffd479',
        jointMode,
        beginCapMode: cap,
        endCapMode: cap,
      }),
    ),
  ];
}

class Spinner extends Node2D {
  override onProcess(delta: number): void {
    this.rotate(delta * 0.6);
  }
}

/** The same three discs in each blend mode. */
export function blends(): Node[] {
  return (['mix', 'add', 'multiply', 'screen'] as const).map((blendMode, i) => {
    const colors = blendMode === 'multiply' ? ['#5fe0ff', '#ff7ad0', '#ffe85c'] : ['#e03a48', '#2fb858', '#3a62e8'];
    const backdrop = blendMode === 'multiply' ? '#f2f0ea' : '#1d2342';
    const discs = colors.map((color, n) =>
      drawing((pen) => pen.drawCircle(Vector2.fromAngle((n * TAU) / 3).scaled(15), 24, color)),
    );
    return Node2D.create({ position: { x: (i % 2) * 140 - 70, y: Math.floor(i / 2) * 106 - 51 } }, [
      drawing((pen) => pen.drawRect({ x: -66, y: -49, width: 132, height: 98 }, backdrop)),
      Spinner.create({ blendMode, position: { x: 20, y: -4 } }, discs),
      caption(blendMode, { x: -60, y: 29 }, 12, blendMode === 'multiply' ? '#39405e' : '#b8c0e2'),
    ]);
  });
}

/** Drawn afresh each frame. */
export class Radar extends Node2D {
  #sweep = 0;

  override onProcess(delta: number): void {
    this.#sweep += delta * 1.6;
    this.queueRedraw();
  }

  override onDraw(): void {
    const green = Color.from('#6dffb0');
    const at = (angle: number, radius: number): Vector2 => Vector2.fromAngle(angle).scaled(radius);
    this.drawCircle(Vector2.ZERO, 98, '#0b2a26');
    for (const radius of [33, 66, 98]) this.drawCircle(Vector2.ZERO, radius, green.withAlpha(0.35), false, 1.5);
    for (let i = 0; i < 36; i++) {
      this.drawLine(at((i * TAU) / 36, i % 9 === 0 ? 0 : 92), at((i * TAU) / 36, 98), green.withAlpha(0.35));
      const edge = this.#sweep - i * 0.04;
      this.drawColoredPolygon(
        [Vector2.ZERO, at(edge, 98), at(edge - 0.04, 98)],
        green.withAlpha(0.5 * (1 - i / 36) ** 2),
      );
    }
    this.drawLine(Vector2.ZERO, at(this.#sweep, 98), green, 2);
    for (let i = 1; i <= 7; i++) {
      this.drawCircle(at(i * 2.4, 20 + i * 10), 4, green.withAlpha(1 - posmod(this.#sweep - i * 2.4, TAU) / TAU));
    }
    const bearing = Math.floor(posmod(this.#sweep / TAU + 0.25, 1) * 360);
    this.drawString(`${bearing}°`, { x: 136, y: -88 }, { color: green, fontSize: 14, alignment: 'right' });
  }
}
