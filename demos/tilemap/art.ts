import { ImageTexture, SpriteFrames, TERRAIN_TEMPLATES, type TerrainTemplate } from 'espalier';

export const TILE = 16;
export const WATER_FRAMES = 4;

const CLEAR = '#00000000';
const SHADOW = '#1b3a2f55';
const GRASS = '#6db853';

type Paint = (x: number, y: number) => string;

/** A number from 0 up to 1 that is always the same for one place. */
export function noise(x: number, y: number, seed = 0): number {
  let hash = Math.imul(x + seed * 7919, 374761393) + Math.imul(y, 668265263);
  hash = Math.imul(hash ^ (hash >>> 13), 1274126177);
  return ((hash ^ (hash >>> 16)) >>> 0) / 2 ** 32;
}

/** A sheet with a picture for each mask of a template, once for each frame, one under another. */
function terrainSheet(
  { masks }: TerrainTemplate,
  frames: number,
  paint: (mask: number, frame: number) => Paint,
): ImageTexture {
  const size = { x: masks[0].length * TILE, y: masks.length * TILE * frames };
  return ImageTexture.fromColor(size, (x, y) => {
    const row = Math.floor(y / TILE);
    const mask = masks[row % masks.length][Math.floor(x / TILE)];
    return mask === 0 ? CLEAR : paint(mask, Math.floor(row / masks.length))(x % TILE, y % TILE);
  });
}

/** How far inside its terrain a pixel is, and whether the nearest edge is above it. */
function depth(mask: number, x: number, y: number): [depth: number, underEdge: boolean] {
  const [column, row] = [x < 8 ? 0 : 2, y < 8 ? 0 : 2];
  const [across, down] = [Math.min(x, 15 - x) + 0.5, Math.min(y, 15 - y) + 0.5];
  const [sideways, upright, diagonal] = [3 + column, row * 3 + 1, row * 3 + column].map((bit) => mask & (1 << bit));
  const wobble = 0.4 * (Math.sin((x * Math.PI) / 8) + Math.sin((y * Math.PI) / 8));
  let inside = diagonal ? 99 : Math.hypot(across, down);
  if (!sideways || !upright) inside = sideways ? down : upright ? across : 8 - Math.hypot(8 - across, 8 - down);
  return [inside + wobble, row === 0 && (!upright || (sideways > 0 && down > across))];
}

export function waterSheet(): ImageTexture {
  return terrainSheet(TERRAIN_TEMPLATES.blob47, WATER_FRAMES, (mask, frame) => (x, y) => {
    const [inside, underEdge] = depth(mask, x, y);
    const tide = [0, 0.6, 1.1, 0.6][frame];
    if (inside < 0.6) return CLEAR;
    if (inside < 1.6) return underEdge ? '#3f8746' : '#8fd062';
    if (inside < 3.4) return underEdge ? '#a9764c' : '#ecd9a0';
    if (inside < 4.3 + tide) return '#e9fbf7';
    if (inside < 6.6) return '#6fd0dc';
    const glint = (atX: number, atY: number, phase: number): boolean =>
      y === atY && Math.abs(x - atX) < [0, 1, 3, 2][(frame + phase) % 4];
    return glint(4, 4, 0) || glint(11, 11, 2) ? '#6cc3e2' : '#47a6d4';
  });
}

export function roadSheet(): ImageTexture {
  return terrainSheet(TERRAIN_TEMPLATES.blob47, 1, (mask) => (x, y) => {
    const inside = depth(mask, x, y)[0] + noise(x, y) - 0.5;
    if (inside < 1.2) return CLEAR;
    if (inside < 2.4) return '#9da85a';
    const speck = noise(x >> 1, y, mask);
    return speck < 0.05 ? '#bf9661' : speck > 0.96 ? '#efd5a0' : '#dab67c';
  });
}

export function fenceSheet(): ImageTexture {
  return terrainSheet(TERRAIN_TEMPLATES.sides16, 1, (mask) => (x, y) => {
    const post = x >= 6 && x <= 9;
    const railed = mask & (x < 8 ? 8 : 32);
    if (post && y >= 2 && y <= 12) return y === 2 || x === 9 || y === 12 ? '#5c3a2a' : y < 5 ? '#f0c488' : '#bb8150';
    if ((x === 7 || x === 8) && mask & (y < 8 ? 2 : 128)) return x === 7 ? '#d9a264' : '#7d4e33';
    if (railed && (y === 5 || y === 9)) return '#d9a264';
    if (railed && (y === 6 || y === 10)) return '#7d4e33';
    return (y === 13 && (railed || post)) || (y === 14 && post) ? SHADOW : CLEAR;
  });
}

/** Four kinds of grass, then two flowers of two frames each. */
export function meadowSheet(): ImageTexture {
  return ImageTexture.fromColor({ x: 8 * TILE, y: TILE }, (sheetX, y) => {
    const [tile, x] = [Math.floor(sheetX / TILE), sheetX % TILE];
    if (tile < 4) {
      const tufts = [
        [],
        [[4, 5]],
        [[11, 11]],
        [
          [3, 12],
          [10, 4],
        ],
      ][tile];
      if (tufts.some(([u, v]) => (y === v && Math.abs(x - u) === 1) || (y === v + 1 && x === u))) return '#529f4a';
      return noise(x, y, tile) < 0.025 ? '#82c65d' : GRASS;
    }
    for (const [u, v] of tile < 6
      ? [
          [4, 4],
          [11, 9],
        ]
      : [
          [10, 3],
          [5, 10],
        ]) {
      const distance = Math.abs(x - u - (tile % 2)) + Math.abs(y - v);
      if (distance <= 1) return distance === 0 ? '#f5b63c' : tile < 6 ? '#fffaf0' : '#f58fb0';
      if (x === u && y > v && y <= v + 3) return '#3f8746';
    }
    return GRASS;
  });
}

/** Overlapping balls, the later in front, lit from the top left, with a dark rim. */
function balls(
  list: readonly (readonly number[])[],
  shades: readonly string[],
): (x: number, y: number) => string | undefined {
  const at = (x: number, y: number): readonly number[] | undefined =>
    list.filter(([u, v, radius]) => Math.hypot(x + 0.5 - u, y + 0.5 - v) < radius).at(-1);
  return (x, y) => {
    const ball = at(x, y);
    if (!ball) return undefined;
    if (!at(x - 1, y) || !at(x + 1, y) || !at(x, y - 1) || !at(x, y + 1)) return shades[0];
    const light = ((ball[0] - x) * 0.5 + (ball[1] - y)) / ball[2] + (noise(x >> 1, y) - 0.5) * 0.45;
    return shades[light > 0.62 ? 4 : light > 0.1 ? 3 : light > -0.5 ? 2 : 1];
  };
}

function tree(crown: (x: number, y: number) => string | undefined): Paint {
  return (x, y) => {
    const girth = y > 40 ? 4 : 3;
    const isTrunk = y > 24 && y < 43 && Math.abs(x - 15.5) < girth;
    const bark = Math.abs(x - 15.5) > girth - 1 || y === 42 ? '#4a2f28' : x < 16 && y > 35 ? '#96623e' : '#6f452f';
    return crown(x, y) ?? (isTrunk ? bark : Math.hypot((x - 15.5) / 12, (y - 42) / 4.5) < 1 ? SHADOW : CLEAR);
  };
}

const pine = (x: number, y: number): string | undefined => {
  const tier = [
    [1, 15, 7],
    [9, 25, 11],
    [18, 36, 14],
  ].find(
    ([top, bottom, half]) =>
      y >= top && y < bottom - (x % 4 === 0 ? 1 : 0) && Math.abs(x - 15.5) < 1 + ((y - top) * half) / (bottom - top),
  );
  if (!tier) return undefined;
  const side = (x - 15.5) / (1 + ((y - tier[0]) * tier[2]) / (tier[1] - tier[0])) + (noise(x, y >> 1) - 0.5) * 0.4;
  return y >= tier[1] - 2 || side > 0.75 ? '#1d4a42' : side > 0.1 ? '#27664d' : side > -0.55 ? '#348256' : '#52a263';
};

const cottage: Paint = (x, y) => {
  if (x >= 33 && x <= 37 && y >= 1 && y <= 9) return y < 3 || x === 37 ? '#565b6e' : '#8e94a3';
  const eave = 23.5 - Math.max(0, (14 - y) * 0.6) - Math.abs(x - 23.5);
  if (y >= 5 && y <= 25 && eave > 0) {
    if (eave < 1 || y === 5 || y === 25) return '#6b2f34';
    return y % 4 === 1 || (x + (((y - 2) >> 2) % 2) * 3) % 6 === 0 ? '#a8443f' : y % 4 === 2 ? '#e5805a' : '#cf6049';
  }
  if (y < 25 || x < 3 || x > 44 || y > 44) return y > 44 && x > 2 && x < 46 ? SHADOW : CLEAR;
  if (x >= 19 && x <= 28 && y >= 31)
    return x === 19 || x === 28 || y === 31 ? '#4a2f28' : x === 26 && y === 38 ? '#f5b63c' : '#96623e';
  const pane = Math.max(Math.abs(Math.abs(x - 23.5) - 12.5), Math.abs(y - 34));
  if (pane <= 3) return pane === 3 || y === 34 || Math.abs(x - 23.5) === 12.5 ? '#6f452f' : '#ffe9a3';
  return x < 5 || x > 42 ? '#6f452f' : y > 41 ? '#8e94a3' : y < 28 ? '#cdb896' : '#f4e6c8';
};

/** Three trees of 2 by 3 cells, a cottage of 3 by 3, and then a bush above a rock. */
export function propSheet(): ImageTexture {
  const crown = [
    [9, 23, 8],
    [23, 23, 8],
    [16, 26, 8],
    [10, 14, 8],
    [22, 14, 8],
    [16, 10, 8],
    [15, 18, 7],
  ];
  const leaves = ['#24543c', '#2f7343', '#43944a', '#66b552', '#a0d868'];
  const trees = [balls(crown, leaves), pine, balls(crown, ['#86405e', '#c06486', '#e58aa5', '#f7b2c2', '#ffe0e3'])].map(
    tree,
  );
  const small = [
    balls(
      [
        [5, 9, 4.5],
        [11, 9, 4.5],
        [8, 7, 5],
      ],
      leaves,
    ),
    balls(
      [
        [7, 8, 5.5],
        [11.5, 11, 3.2],
      ],
      ['#43485c', '#686e82', '#8e94a3', '#b3b9c2', '#dde1e3'],
    ),
  ];
  return ImageTexture.fromColor({ x: 10 * TILE, y: 3 * TILE }, (x, y) => {
    if (x < 96) return trees[x >> 5](x % 32, y);
    if (x < 144) return cottage(x - 96, y);
    return (
      small[y >> 4]?.(x % TILE, y % TILE) ??
      (Math.hypot(((x % TILE) - 8) / 7, ((y % TILE) - 13) / 2.5) < 1 ? SHADOW : CLEAR)
    );
  });
}

export function walkerFrames(): SpriteFrames {
  const body = [
    '....oooo....',
    '...oyyyyo...',
    '..oyyyyyyo..',
    '.ooorrrrooo.',
    'oyyyyyyyyyyo',
    '.oohsssssoo.',
    '..ohsossoo..',
    '..ossssspo..',
    '...oorroo...',
    '..obrrbbbo..',
    '.osbbbbbbso.',
    '..obbbbbbo..',
  ];
  const legs = [
    ['...onoono...', '..-ohoohoo-.', '...-------..'],
    ['..onnooono..', '.-ohho-ohho.', '..--------..'],
    ['...onnnno...', '..--ohhho--.', '...-------..'],
  ];
  const colors = {
    o: '#33263a',
    y: '#f7d26b',
    r: '#d9483f',
    h: '#7d4e33',
    s: '#ffd5ad',
    p: '#f59c8c',
    b: '#4a6fd1',
    n: '#35427d',
    '-': SHADOW,
  };
  const sheet = ImageTexture.fromRows(
    legs.flatMap((rows) => [...body, ...rows]),
    colors,
  );
  return SpriteFrames.fromSheet(
    sheet,
    { vframes: 3 },
    { idle: { frames: [0] }, walk: { frames: [1, 0, 2, 0], speed: 10 } },
  );
}
