import {
  CircleShape2D,
  CollisionShape2D,
  Color,
  Node2D,
  RandomNumberGenerator,
  Rect2,
  RectangleShape2D,
  StaticBody2D,
  type GameOptions,
} from 'espalier';
import { ART } from './art.js';

export const options: GameOptions = {
  size: { x: 800, y: 480 },
  background: '#1d1830',
  actions: { jump: ['Space', 'ArrowUp', 'GamepadA'], fire: ['Space', 'MouseLeft', 'GamepadA'] },
};

/** The collision layers, as bits. */
export const LAYER = { world: 1, player: 2, enemy: 4 };

export const circle = (radius: number): CollisionShape2D =>
  CollisionShape2D.create({ shape: CircleShape2D.create({ radius }) });

export const box = (x: number, y: number): CollisionShape2D =>
  CollisionShape2D.create({ shape: RectangleShape2D.create({ size: { x, y } }) });

/** A node that is drawn once, by a function. */
export function painting(paint: (pen: Node2D) => void, zIndex = 0): Node2D {
  const pen = Node2D.create({ zIndex, textureFilter: 'nearest' });
  pen.draw.connect(() => paint(pen));
  return pen;
}

/** An evening sky, with hills. */
export function dusk(): Node2D {
  return painting((pen) => {
    const random = new RandomNumberGenerator(4);
    for (let band = 0; band < 20; band++) {
      pen.drawRect(new Rect2(0, band * 24, 800, 24), Color.from('#231d45').lerp('#a8587a', (band / 19) ** 1.7));
    }
    for (let i = 0; i < 40; i++) pen.drawRect(new Rect2(random.randi() % 800, random.randi() % 260, 2, 2), '#fff4dc55');
    for (const [top, wave, color] of [
      [318, 95, '#4b3566'],
      [366, 61, '#352a54'],
    ] as const) {
      for (let x = 0; x < 800; x += 12) {
        const y = top + 6 * Math.round(4 * Math.sin(x / wave + top) + 2 * Math.sin(x / 37));
        pen.drawRect(new Rect2(x, y, 12, 480 - y), color);
      }
    }
  }, -10);
}

/** A mown lawn, from above. */
export function lawn(): Node2D {
  return painting((pen) => {
    const random = new RandomNumberGenerator(7);
    for (let i = 0; i < 10; i++) pen.drawRect(new Rect2(i * 80, 0, 80, 480), i % 2 ? '#28524a' : '#2c594e');
    for (let i = 0; i < 46; i++) {
      pen.drawTexture(
        ART.flower[Math.min(1, i % 4)],
        { x: random.randi() % 790, y: random.randi() % 470 },
        '#ffffff66',
      );
    }
  }, -10);
}

/** Solid, grassy ground with its top-left corner at `x`, `y`. */
export function ground(x: number, y: number, width: number, height = 24): StaticBody2D {
  const picture = painting((pen) => {
    pen.drawRect(new Rect2(-width / 2, -height / 2, width, height), '#70432f');
    for (let left = 0; left < width; left += 24) {
      const [at, part] = [
        { x: left - width / 2, y: -height / 2 },
        { x: Math.min(24, width - left), y: 24 },
      ];
      pen.drawTextureRectRegion(ART.soil[0], { position: at, size: part }, new Rect2(0, 0, part.x, part.y));
      if (left % 168 === 48) pen.drawTexture(ART.flower[(left / 24) % 2], { x: at.x, y: at.y - 15 });
    }
  }, -5);
  return StaticBody2D.create({ position: { x: x + width / 2, y: y + height / 2 } }, [box(width, height), picture]);
}
