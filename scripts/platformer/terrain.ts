import { INK, RUINS, WOOD, type Theme } from './palette.js';
import { hash, Pixels, type Paint } from './pixels.js';

export const TILE = 16;

/** How far below the top of its cell the ground is, at the left and the right, for each letter of a plan. */
export const SURFACES: Record<string, [left: number, right: number]> = {
  '#': [0, 0],
  '/': [16, 0],
  '`': [0, 16],
  a: [16, 8],
  b: [8, 0],
  c: [0, 8],
  d: [8, 16],
};

/** The middle of the stone that a pixel belongs to. The pattern repeats every two tiles. */
function stoneAt(theme: Theme, x: number, y: number): [number, number] {
  if (theme === RUINS) {
    const shift = y & 8;
    return [((x + shift) & ~15) - shift + 8, (y & ~7) + 4];
  }
  let [nearest, best]: [[number, number], number] = [[0, 0], Infinity];
  for (let i = 0; i < 9; i++) {
    const [u, v] = [Math.floor((x * 3) / 32) + (i % 3) - 1, (y >> 3) + Math.floor(i / 3) - 1];
    const [across, down] = [(u + 3) % 3, v & 3];
    const middle: [number, number] = [
      Math.floor(((u + hash(across, down)) * 32) / 3),
      Math.floor((v + hash(down, across + 7) * 0.7) * 8),
    ];
    const distance = (middle[0] - x) ** 2 + 1.6 * (middle[1] - y) ** 2;
    if (distance < best) [nearest, best] = [middle, distance];
  }
  return nearest;
}

/** Paints all the ground of a plan as one picture, so that grass and shade run on round every corner. */
export function paintGround(plan: string[], theme: Theme): Pixels {
  const picture = new Pixels(plan[0].length * TILE, plan.length * TILE);
  const within = (value: number, size: number): number => Math.max(0, Math.min(size - 1, value));
  const isSolid = (x: number, y: number): boolean => {
    const surface = SURFACES[plan[within(y >> 4, plan.length)][within(x >> 4, plan[0].length)]];
    return surface !== undefined && (y & 15) + 0.5 > surface[0] + ((surface[1] - surface[0]) * ((x & 15) + 0.5)) / TILE;
  };
  const reach = (x: number, y: number, dx: number, dy: number): number => {
    let steps = 0;
    while (steps < 24 && isSolid(x + dx * steps, y + dy * steps)) steps++;
    return steps;
  };

  return picture.fill((x, y): Paint => {
    if (!isSolid(x, y)) {
      const blade = Math.floor(hash(x & 31, 1) ** 4 * 4);
      return blade > 0 && isSolid(x, y + blade) && theme.grass[1];
    }
    const [up, down] = [reach(x, y, 0, -1), reach(x, y, 0, 1)];
    const side = Math.min(reach(x, y, -1, 0), reach(x, y, 1, 0));
    const turf = 5 + Math.round(1.4 * Math.sin((x * Math.PI) / 4) + 2 * hash(x & 31));
    if (up <= turf) return theme.grass[up <= 1 ? 0 : up <= 3 ? 1 : up < turf ? 2 : 3];
    if (side === 1 || down === 1) return INK;
    const [u, v] = stoneAt(theme, x, y);
    const isOther = (dx: number, dy: number): boolean => String(stoneAt(theme, x + dx, y + dy)) !== String([u, v]);
    const depth = Math.min(reach(u, v, 0, -1) - 4, reach(u, v, 0, 1) + 6, reach(u, v, -1, 0) + 2, reach(u, v, 1, 0));
    const shade = depth < 9 ? 1 : depth < 15 ? 2 : depth < 20 ? 3 : 4;
    if (shade === 4) return theme.ground[isOther(0, 1) || isOther(-1, 0) || hash(u & 31, v & 31) < 0.55 ? 5 : 4];
    if (up <= turf + 2 || isOther(0, 1) || isOther(-1, 0)) return theme.ground[shade + 2];
    return theme.ground[shade - Number(isOther(0, -1))];
  });
}

export function paintPlank(isEnd: boolean): Pixels {
  const plank = new Pixels(TILE, TILE).rect(0, 0, TILE, 6, (x, y) =>
    y === 5 ? INK : WOOD[y === 0 ? 0 : y === 4 || x === 15 ? 2 : 1],
  );
  return isEnd ? plank.rows(5, 2, '.kk... ...... ...... ...... kddddk .kddk. ..kk..', { k: INK, d: WOOD[2] }) : plank;
}

/** One of the four frames of the water's surface. */
export function paintWave({ water }: Theme, frame: number): Pixels {
  return new Pixels(TILE, TILE).fill((x, y) => {
    const depth = y - Math.round(3 + Math.sin(((x + 4 * frame) * Math.PI) / 8));
    const glints = y === 10 && (x + 16 - 4 * frame) % 16 < 4;
    return depth >= 0 && water[depth === 0 ? 0 : depth < 4 || glints ? 1 : y < 14 || (x + y) % 2 ? 2 : 3];
  });
}
