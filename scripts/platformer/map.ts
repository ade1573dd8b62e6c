import { drawBackdrops } from './backdrops.js';
import type { Theme } from './palette.js';
import { hash, Pixels, write } from './pixels.js';
import { SIGNS } from './plans.js';
import { paintGround, paintPlank, TILE } from './terrain.js';
import { GroundTiles, saveProps, XML } from './tile-sets.js';

const FIRST_PROP = 2001;
const CLASSES: Record<string, string> = {
  F: 'Fox',
  P: 'Lamp',
  G: 'Beacon',
  M: 'Mushroom',
  '*': 'Firefly',
  H: 'Heart',
  B: 'Beetle',
  V: 'Bat',
};

/** Writes a plan as a Tiled map, with its tile sets and pictures. */
export function saveMap(plan: string[], theme: Theme): void {
  const [columns, rows] = [plan[0].length, plan.length];
  const cells = plan.flatMap((row, y) => [...row].map((letter, x) => ({ letter, x, y })));
  const tiles = new GroundTiles(theme);
  const props = saveProps(theme);
  const ground = paintGround(plan, theme);
  let [layers, objects] = [0, 0];

  const tileLayer = (name: string, idAt: (x: number, y: number) => number): string => {
    const data = plan.map((row, y) => [...row].map((_, x) => idAt(x, y)).join()).join(',\n');
    return ` <layer id="${++layers}" name="${name}" width="${columns}" height="${rows}">\n  <data encoding="csv">\n${data}\n</data>\n </layer>`;
  };
  const objectLayer = (name: string, items: string[]): string =>
    [` <objectgroup id="${++layers}" name="${name}" draworder="index">`, ...items, ' </objectgroup>'].join('\n');
  const object = (attributes: string, x: number, y: number, content = ''): string =>
    `  <object id="${++objects}" ${attributes} x="${(x + 0.5) * TILE}" y="${y * TILE}"${content ? `>${content}</object>` : '/>'}`;
  const prop = (name: string, x: number, y: number): string =>
    object(
      `gid="${FIRST_PROP + Object.keys(props).indexOf(name)}" width="${props[name].width}" height="${props[name].height}"`,
      x,
      y,
    );

  const backdrops = drawBackdrops(theme).map(([name, speed, picture]) => {
    picture.save(`${theme.name}/${name}.png`);
    const scrolling = `offsety="${rows * TILE - picture.height}" parallaxx="${speed}" parallaxy="${speed}" repeatx="1"`;
    return ` <imagelayer id="${++layers}" name="${name}" ${scrolling}><image source="${name}.png" width="${picture.width}" height="${picture.height}"/></imagelayer>`;
  });

  const isLawn = (x: number, y: number): boolean => plan[y][x] === '#' && '.*B'.includes(plan[y - 1][x]);
  const lawns = cells.filter(({ x, y }) => isLawn(x, y));
  const wide = lawns.filter(({ x, y }) => isLawn(x - 1, y) && isLawn(x + 1, y));
  const large: typeof cells = [];
  for (const cell of wide.toSorted((a, b) => a.x - b.x)) {
    const isOpen = plan.slice(0, cell.y).every((row) => !/[#=G]/.test(row.slice(Math.max(0, cell.x - 2), cell.x + 3)));
    if (isOpen && cell.x - (large.at(-1)?.x ?? -9) > 6) large.push(cell);
  }
  const small = (x: number, y: number): string | undefined =>
    (wide.some((cell) => cell.x === x && cell.y === y)
      ? ['bush', 'wall', 'flowers', 'bush', 'rock']
      : ['flowers', 'flowers', 'rock'])[Math.floor(hash(x, y) * 9)];
  const scenery = [
    ...large.map(({ x, y }, i) => prop(i % 2 ? 'landmark' : 'tree', x, y)),
    ...lawns.flatMap(({ x, y }) => (small(x, y) ? prop(small(x, y)!, x, y) : [])),
  ];

  const thing = ({ letter, x, y }: (typeof cells)[number]): string | never[] => {
    if (letter === '^') return prop('thorns', x, y + 1);
    if (CLASSES[letter])
      return object(`type="${CLASSES[letter]}"`, x, y + ('*HV'.includes(letter) ? 0.5 : 1), '<point/>');
    if (/\d/.test(letter)) {
      return object(
        'type="Signpost"',
        x,
        y + 1,
        `<properties><property name="text" value="${SIGNS[Number(letter) - 1]}"/></properties><point/>`,
      );
    }
    const track = (dx: number, dy: number): string | never[] => {
      if (plan[y - dy][x - dx] === letter) return [];
      let length = 0;
      while (plan[y + dy * (length + 1)][x + dx * (length + 1)] === letter) length++;
      return object('type="Lift"', x, y, `<polyline points="0,0 ${dx * length * TILE},${dy * length * TILE}"/>`);
    };
    return letter === '-' ? track(1, 0) : letter === '|' ? track(0, -1) : [];
  };
  // The fox is last, to be drawn in front.
  const things = cells
    .toSorted((a, b) => Number(a.letter === 'F') - Number(b.letter === 'F') || a.x - b.x)
    .flatMap(thing);

  const deep = tiles.idOf(new Pixels(TILE, TILE).fill(() => theme.water[3]));
  const body = [
    ...backdrops,
    objectLayer('Scenery', scenery),
    tileLayer('Planks', (x, y) =>
      plan[y][x] === '=' ? tiles.idOf(paintPlank(plan[y].slice(x - 1, x + 2) !== '==='), '=') : 0,
    ),
    objectLayer('Things', things),
    tileLayer('Water', (x, y) => (y < rows - 2 || plan[y][x] === '#' ? 0 : y === rows - 1 ? deep : 1)),
    tileLayer('Ground', (x, y) => {
      const picture = new Pixels(TILE, TILE).fill((across, down) => ground.get(x * TILE + across, y * TILE + down));
      return tiles.idOf(picture, plan[y][x].replace('=', '.'));
    }),
  ];
  tiles.save();
  const size = `width="${columns}" height="${rows}" tilewidth="16" tileheight="16"`;
  const origin = `parallaxoriginx="192" parallaxoriginy="${rows * TILE - 108}"`;
  const lines = [
    XML,
    `<map version="1.10" orientation="orthogonal" renderorder="right-down" ${size} infinite="0" ${origin} nextlayerid="${layers + 1}" nextobjectid="${objects + 1}">`,
    ' <tileset firstgid="1" source="ground.tsx"/>',
    ` <tileset firstgid="${FIRST_PROP}" source="props.tsx"/>`,
    ...body,
    '</map>\n',
  ];
  write(`${theme.name}/level.tmx`, lines.join('\n'));
}
