import { FLAME, INK, RUINS, STONE, WOOD, type Theme } from './palette.js';
import { hash, Pixels } from './pixels.js';

/** Clumps of leaves inside an oval, the higher ones lighter. */
function foliage(
  picture: Pixels,
  x: number,
  y: number,
  rx: number,
  ry: number,
  colors: string[],
  seed: number,
): Pixels {
  picture.oval(x, y, rx, ry, colors[colors.length - 1]);
  const clumps = Array.from({ length: Math.round((rx * ry) / 6) }, (_, i) => {
    const [angle, reach] = [i * 2.4 + seed, Math.sqrt(hash(i, seed))];
    return [Math.cos(angle) * reach, Math.sin(angle) * reach];
  });
  for (const [u, v] of clumps.sort((a, b) => b[1] - a[1])) {
    const shade = Math.max(
      0,
      Math.min(colors.length - 2, Math.round((0.5 + v * 0.5 - u * 0.25) * (colors.length - 2))),
    );
    picture.oval(Math.round(x + u * rx), Math.round(y + v * ry), 5, 4, colors[shade], colors[shade], colors[shade + 1]);
  }
  return picture;
}

function tree({ leaves, ground }: Theme, height: number, seed: number): Pixels {
  const picture = new Pixels(80, height);
  picture.line(39, height - 22, 24, 42, ground[3], 3).line(40, height - 28, 55, 38, ground[3], 3);
  for (let y = 30; y < height; y++) {
    const half = 3 + Math.max(0, y - height + 7) ** 2 / 9;
    const shade = (x: number): string => ground[x > half * 1.3 ? 2 : hash(x, y >> 2) > 0.75 ? 4 : 3];
    picture.rect(40 - half + 2 * Math.sin(y / 9 + seed), y, Math.round(2 * half), 1, shade);
  }
  foliage(picture, 22, 38, 15, 9, leaves.slice(1), seed);
  foliage(picture, 58, 35, 15, 9, leaves, seed + 1);
  return foliage(picture, 40, 21, 22, 15, leaves, seed + 2);
}

function column({ ground, grass }: Theme, height: number): Pixels {
  return new Pixels(20, height).fill((x, y) => {
    if (y > height - 6) return ground[y === height - 5 ? 2 : 3];
    if (x < 3 || x > 16 || y < 6 * hash(x >> 2, height)) return false;
    if (y < 6 + 12 * hash(x, 3) ** 3) return grass[x > 9 ? 2 : 3];
    return ground[(x > 11 ? 2 : 3) + Number(x % 4 === 1 || y % 17 === 0)];
  });
}

function fence(): Pixels {
  const picture = new Pixels(32, 14).rect(0, 4, 32, 2, WOOD[2]).rect(0, 9, 32, 2, WOOD[3]);
  for (const x of [2, 14, 26]) picture.rect(x, 1, 3, 13, (across, y) => WOOD[y === 0 ? 0 : across === 2 ? 1 : 2]);
  return picture;
}

function flowers({ grass }: Theme, petal: string): Pixels {
  const picture = new Pixels(16, 12);
  for (const [x, y] of [
    [2, 5],
    [7, 1],
    [12, 4],
  ]) {
    picture.line(x + 1, y + 2, x + 1, 11, grass[2]).rows(x, y, '.p. pyp .p.', { p: petal, y: FLAME[1] });
  }
  return picture;
}

function thorns(): Pixels {
  const picture = new Pixels(16, 13);
  for (const [x, top] of [
    [3, 4],
    [8, 1],
    [12, 3],
  ]) {
    picture.rect(
      x - 2,
      top,
      5,
      13,
      (across, y) => Math.abs(across - 2) < 0.6 + y / 3.5 && (y < 3 ? '#fff3f0' : across > 1 ? '#f0527a' : '#a12a5e'),
    );
  }
  return picture.outlined(INK);
}

/** What stands on the ground of a level, by name. */
export function drawProps(theme: Theme): Record<string, Pixels> {
  const isRuins = theme === RUINS;
  return {
    thorns: thorns(),
    tree: tree(theme, 92, 1),
    landmark: isRuins ? column(theme, 62) : tree(theme, 76, 5),
    wall: isRuins ? column(theme, 28) : fence(),
    bush: foliage(new Pixels(36, 17), 18, 13, 12, 8, theme.grass.slice(1), 3),
    flowers: flowers(theme, isRuins ? '#9fe8ff' : '#fff3dc'),
    rock: new Pixels(16, 8).oval(7, 7, 6, 6, ...STONE.slice(1)).oval(12, 8, 3, 3, ...STONE.slice(1)),
  };
}
