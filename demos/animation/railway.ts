import { Curve2D, Line2D, Path2D, PathFollow2D, type Curve2DPoint, type Node2D } from 'espalier';
import { drawing } from '../visuals/art.js';

/** A train on a figure of eight. */
export class Railway extends Path2D {
  override onReady(): void {
    const bend = (x: number): Curve2DPoint => ({ position: { x, y: 0 }, in: { x: 0, y: -240 }, out: { x: 0, y: 240 } });
    const curve = (this.curve = Curve2D.create({ points: [bend(-120), bend(120), bend(-120)] }));
    for (const [width, defaultColor] of [
      [16, '#4a5488'],
      [11, '#171c38'],
    ] as const) {
      this.addChild(Line2D.create({ points: curve.getBakedPoints(), closed: true, width, defaultColor }));
    }
    ['#ff7a9c', '#ffd479', '#6fe79a', '#7fb8ff', '#c39bff'].forEach((color, i) => {
      const car = this.addChild(PathFollow2D.create({ progress: 200 - i * 29 }, [carriage(color, i === 0)]));
      car.createTween().setLoops().tweenProperty(car, 'progressRatio', 1, 6).asRelative();
    });
  }
}

function carriage(color: string, isEngine: boolean): Node2D {
  return drawing((pen) => {
    if (isEngine) pen.drawCircle({ x: 12, y: 0 }, 8, color);
    pen.drawRect({ x: -12, y: -8, width: 24, height: 16 }, color);
    pen.drawRect({ x: -8, y: -4, width: 16, height: 8 }, '#00000038');
  });
}
