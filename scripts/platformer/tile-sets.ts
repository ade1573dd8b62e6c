import type { Theme } from './palette.js';
import { Pixels, write } from './pixels.js';
import { drawProps } from './props.js';
import { paintWave, SURFACES, TILE } from './terrain.js';

export const XML = '<?xml version="1.0" encoding="UTF-8"?>';
const COLUMNS = 24;

function collision(letter: string): string {
  const group = (object: string): string => `<objectgroup draworder="index">${object}</objectgroup>`;
  const oneWay = '<properties><property name="oneWay" type="bool" value="true"/></properties>';
  if (letter === '=') return oneWay + group('<object id="1" x="0" y="0" width="16" height="5"/>');
  if (!SURFACES[letter]) return '';
  const [left, right] = SURFACES[letter];
  const points = new Set([`0,${left}`, `16,${right}`, '16,16', '0,16']);
  return group(`<object id="1" x="0" y="0"><polygon points="${[...points].join(' ')}"/></object>`);
}

/** Gathers the different tiles of a level into a sheet. The first four are the water's frames. */
export class GroundTiles {
  readonly #theme: Theme;
  readonly #ids = new Map<string, number>();
  readonly #tiles: { picture: Pixels; xml: string }[];

  constructor(theme: Theme) {
    const frames = [0, 1, 2, 3].map((id) => `<frame tileid="${id}" duration="180"/>`).join('');
    this.#theme = theme;
    this.#tiles = [0, 1, 2, 3].map((id) => ({
      picture: paintWave(theme, id),
      xml: id ? '' : `<animation>${frames}</animation>`,
    }));
  }

  /** The number in the map of a tile that looks like `picture` and collides like `letter`. */
  idOf(picture: Pixels, letter = '.'): number {
    if (!picture.colors.some(Boolean)) return 0;
    const xml = collision(letter);
    const key = xml + picture.colors.join();
    if (!this.#ids.has(key)) this.#ids.set(key, this.#tiles.push({ picture, xml }));
    return this.#ids.get(key)!;
  }

  save(): void {
    const { name } = this.#theme;
    const sheet = Pixels.sheet(
      this.#tiles.map((tile) => tile.picture),
      COLUMNS,
    );
    sheet.save(`${name}/ground.png`);
    const lines = [
      XML,
      `<tileset version="1.10" name="ground" tilewidth="16" tileheight="16" tilecount="${(COLUMNS * sheet.height) / TILE}" columns="${COLUMNS}">`,
      ` <image source="ground.png" width="${sheet.width}" height="${sheet.height}"/>`,
      ...this.#tiles.flatMap(({ xml }, id) => (xml ? ` <tile id="${id}">${xml}</tile>` : [])),
      '</tileset>\n',
    ];
    write(`${name}/ground.tsx`, lines.join('\n'));
  }
}

/** Writes a level's props as a collection of pictures, and gives them by name. */
export function saveProps(theme: Theme): Record<string, Pixels> {
  const props = drawProps(theme);
  const tiles = Object.entries(props).map(([name, picture], id) => {
    picture.save(`${theme.name}/${name}.png`);
    const image = `<image source="${name}.png" width="${picture.width}" height="${picture.height}"/>`;
    if (name !== 'thorns') return ` <tile id="${id}">${image}</tile>`;
    return ` <tile id="${id}" type="Thorns">${image}<objectgroup><object id="1" x="3" y="5" width="10" height="8"/></objectgroup></tile>`;
  });
  const head = `<tileset version="1.10" name="props" tilewidth="80" tileheight="92" tilecount="${tiles.length}" columns="0" objectalignment="bottom">`;
  write(`${theme.name}/props.tsx`, [XML, head, ...tiles, '</tileset>\n'].join('\n'));
  return props;
}
