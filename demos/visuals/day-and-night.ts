import {
  CanvasLayer,
  CanvasModulate,
  Control,
  Parallax2D,
  Polygon2D,
  TAU,
  type Node,
  type Vector2Like,
} from 'espalier';
import { drawing } from './art.js';

const SIZE = { x: 272, y: 204 };

/** Hills that drift past in a layer of their own, which alone is tinted. */
export class DayAndNight extends CanvasLayer {
  override onReady(): void {
    const sky = Polygon2D.create({
      polygon: [{ x: 0, y: 0 }, { x: SIZE.x, y: 0 }, SIZE, { x: 0, y: SIZE.y }],
      vertexColors: ['#58b4f5', '#58b4f5', '#f2fbff', '#f2fbff'],
    });
    const sun = drawing((pen) => pen.drawCircle({ x: 205, y: 48 }, 20, '#fffbe0'));
    const cloud = drawing((pen) =>
      [12, 18, 13].forEach((radius, i) => pen.drawCircle({ x: 50 + i * 19, y: 66 - radius }, radius, 'white')),
    );
    const layers = [
      drifting(5, cloud),
      drifting(12, hill(120, 2, '#8fc7c0')),
      drifting(26, hill(148, 3, '#58ab78')),
      drifting(52, hill(178, 1, '#2f7d52')),
    ];
    this.addChild(Control.create({ size: SIZE, clipContents: true, mouseFilter: 'ignore' }, [sky, sun, ...layers]));

    const light = this.addChild(CanvasModulate.create());
    const day = this.createTween().setLoops().setTrans('sine');
    day.tweenInterval(2);
    for (const color of ['#ffc0c8', '#5560c0', '#e0c0f0', 'white']) day.tweenProperty(light, 'color', color, 2);
  }
}

function drifting(speed: number, picture: Node): Parallax2D {
  return Parallax2D.create({ repeatSize: { x: SIZE.x, y: 0 }, autoscroll: { x: -speed, y: 0 } }, [picture]);
}

function hill(top: number, humps: number, color: string): Polygon2D {
  const ridge = Array.from({ length: 41 }, (_, i): Vector2Like => ({
    x: (i / 40) * SIZE.x,
    y: top + 11 * Math.sin((i / 40) * TAU * humps) + 6 * Math.cos((i / 40) * TAU),
  }));
  return Polygon2D.create({ color, polygon: [...ridge, SIZE, { x: 0, y: SIZE.y }] });
}
