import { FLAME, RUINS, type Theme } from './palette.js';
import { hash, Pixels, ramp } from './pixels.js';

const [WIDTH, HEIGHT] = [512, 216];

function strip(): Pixels {
  return Object.assign(new Pixels(WIDTH, HEIGHT), { wraps: true });
}

/** A skyline that meets itself at the strip's ends. */
function rolling(level: number, size: number, seed: number): (x: number) => number {
  const wave = (x: number, count: number): number => Math.sin((2 * Math.PI * count * x) / WIDTH + seed * count);
  return (x) => Math.round(level + size * (wave(x, 2) + 0.5 * wave(x, 3) + 0.2 * wave(x, 7)));
}

function sky(theme: Theme): Pixels {
  const picture = new Pixels(384, HEIGHT);
  const isNight = theme === RUINS;
  const [cx, cy] = isNight ? [330, 48] : [300, 98];
  picture.fill((x, y) => {
    const halo = Math.max(0, 1 - Math.hypot(x - cx, y - cy) / 80) ** 2 * 3;
    const isStar = hash(x, y) > 0.9965 && y < (isNight ? 130 : 40) * hash(y, x) * 1.5;
    return isStar ? (hash(x) > 0.6 ? '#fffbe0' : '#a9a6dc') : ramp(theme.sky, y / 19 + halo, x, y);
  });
  if (!isNight) return picture.oval(cx, cy, 22, 22, '#ffe9ad').oval(cx, cy, 19, 19, FLAME[0]);
  picture.oval(cx, cy, 17, 17, '#f4fbff', '#e2f0fa', '#b9d2ea');
  for (const [x, y, size] of [
    [-6, -4, 4],
    [5, 7, 3],
    [7, -7, 2],
    [-4, 9, 2],
  ])
    picture.oval(cx + x, cy + y, size, size, '#b9d2ea');
  return picture;
}

function clouds({ cloud }: Theme): Pixels {
  const picture = strip();
  for (let i = 0; i < 6; i++) {
    const puff = new Pixels(110, 20);
    for (let j = 0; j < 7; j++)
      puff.oval(20 + j * 11, 20, 18, Math.round(4 + 11 * hash(i, j) * Math.sin((j + 0.5) / 2.2)), cloud[0]);
    const shade = (x: number, y: number): string => cloud[y > 17 ? 0 : puff.get(x, y - 3) ? 1 : 2];
    picture.rect(i * 85, 4 + 50 * ((i * 0.62) % 1), 110, 20, (x, y) => puff.get(x, y) && shade(x, y));
  }
  return picture;
}

function mountains({ far }: Theme): Pixels {
  const picture = strip();
  for (let i = 0; i < 7; i++) {
    const top = 82 + 36 * hash(i, 4);
    for (let y = 0; y + top < HEIGHT; y++) {
      const half = Math.round(1 + y * 1.25 + 2 * Math.sin(y / 4 + i));
      const ridge = half + 4 * Math.sin(y / 5 + i * 2) + y * 0.45;
      picture.rect(
        i * 73 + 30 * hash(i, 9) - half,
        top + y,
        2 * half,
        1,
        (x) => far[x > ridge && y < 46 - hash(x >> 1, i) * 9 ? 0 : 1],
      );
    }
  }
  return picture;
}

function hills(theme: Theme, [rim, body]: string[], level: number, size: number): Pixels {
  const skyline = rolling(level, 6, size);
  const shape = strip().fill((x, y) => y >= skyline(x) && body);
  for (let i = 0; i < 44 / size; i++) {
    const x = Math.floor((i + hash(i, size)) * 11.6 * size);
    const tall = Math.round((7 + 9 * hash(i, 2)) * size);
    const top = skyline(x) - tall;
    if (theme === RUINS && i % 6 === 0) {
      const span = 9 * size;
      const isArch = (u: number, v: number): boolean =>
        Math.hypot((u % span) - span / 2 + 0.5, Math.min(0, v - 7 * size)) < 3 * size;
      shape.rect(
        x,
        top - 6 * size,
        3 * span,
        40 * size,
        (u, v) => !isArch(u, v) && v > 3 * size * hash(u >> 2, i) ** 3 && body,
      );
    } else if (theme === RUINS || i % 3 === 0) {
      shape.rect(x - 8, top, 17, tall + 4, (u, v) => Math.abs(u - 8) < v / 5 + (v % 4) * 0.6 && body);
    } else {
      shape.rect(x - 1, top, size, tall + 4, body).oval(x, top + 3 * size, 4 * size, 4 * size, body);
      shape
        .oval(x - 3 * size, top + 5 * size, 3 * size, 2 * size, body)
        .oval(x + 3 * size, top + 5 * size, 3 * size, 2 * size, body);
    }
  }
  return strip().fill((x, y) => shape.get(x, y) && (shape.get((x + 1) % WIDTH, y - 1) ? body : rim));
}

/** A level's distant layers from back to front, each with its share of the camera's speed. */
export function drawBackdrops(theme: Theme): [name: string, speed: number, picture: Pixels][] {
  return [
    ['sky', 0, sky(theme)],
    ['clouds', 0.04, clouds(theme)],
    ['mountains', 0.1, mountains(theme)],
    ['hills', 0.22, hills(theme, theme.middle, 142, 1)],
    ['woods', 0.42, hills(theme, theme.near, 160, 2)],
  ];
}
