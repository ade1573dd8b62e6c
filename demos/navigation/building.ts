import { ImageTexture, NavigationPolygon, NavigationRegion2D, Node2D, TileMapLayer, TileSet, Vector2 } from 'espalier';
import { noise } from '../tilemap/art.js';

const TILE = 32;

/** `#` wall, `k` kitchen, `.` boards, `=` carpet, `,` garden, `S` stove, `B` buffet, `o` bush. */
const PLAN = `
##############################
#Skkkkkkk...........#.......B#
#Skkkkkkk...................B#
#Skkkkkkk########...........B#
#Skkkkkkk#o,,,,o#####.......B#
#kkkkkkkk#,,o,,,,,,o#........#
#Skkkkkkk#,,,,,,o,,,#.......B#
#Skkkkkkk############.......B#
#Skkkkkkk==================.B#
#Skkkkkkk==================.B#
#Skkkkkkk############.......B#
#Skkkkkkk#,,o,,,,,,,#.......B#
#kkkkkkkk#o,,,,,o,,o#........#
#Skkkkkkk#####,,,,,,#.......B#
#Skkkkkkk....########.......B#
#Skkkkkkk...................B#
#Skkkkkkk#..................B#
##############################`
  .trim()
  .split('\n');

type Paint = (x: number, y: number) => string;

const within = (x: number, y: number, radius: number): boolean => Math.hypot(x - 15.5, y - 15.5) < radius;
const grass: Paint = (x, y) => (noise(x >> 1, y >> 1) > 0.88 ? '#79b85c' : '#5f9f4e');

/** The first three can be walked on. */
const TILES: Record<string, Paint> = {
  k: (x, y) => (x % 16 === 0 || y % 16 === 0 ? '#b9b5a4' : (x ^ y) & 16 ? '#ddd8c4' : '#cdcab8'),
  '.': (x, y) =>
    y % 8 === 0 || x === ((y >> 3) * 13) % 32 ? '#bd9563' : ['#d5b07c', '#cfa974', '#d9b684', '#d2ac78'][y >> 3],
  '=': (x, y) => (Math.abs(Math.abs(x - 15.5) + Math.abs(y - 15.5) - 10) < 1 ? '#c9705c' : '#b85a4e'),
  '#': (x, y) =>
    y % 8 === 0 || (x + (y & 8)) % 16 === 0
      ? '#2f2b3a'
      : noise((x + (y & 8)) >> 4, y >> 3) > 0.5
        ? '#4a4459'
        : '#423d51',
  ',': grass,
  o: (x, y) =>
    within(x, y, 13)
      ? noise(x >> 1, y >> 1, 3) > 0.9
        ? '#f3a9c0'
        : within(x + 3, y + 3, 9)
          ? '#3f8a4c'
          : '#2f7043'
      : grass(x, y),
  S: (x, y) => (within(x, y, 7) ? '#f0a23c' : within(x, y, 10) ? '#c6cdd4' : x > 29 || y < 1 ? '#3a414b' : '#59636f'),
  B: (x, y) => (within(x, y, 5) ? '#8dbb55' : within(x, y, 10) ? '#ffffff' : x < 3 ? '#7b4f31' : '#e3ecf1'),
};
const KINDS = Object.keys(TILES);

/** The floors and walls, and the region that is made from them. */
export class Building extends Node2D {
  /** Where to stand to pick up a dish, and to put it down. */
  readonly stoves: Vector2[] = [];
  readonly buffets: Vector2[] = [];

  constructor() {
    super();
    const sheet = ImageTexture.fromColor({ x: KINDS.length * TILE, y: TILE }, (x, y) =>
      TILES[KINDS[Math.floor(x / TILE)]](x % TILE, y),
    );
    const tileSet = TileSet.fromSheet(sheet, { tileSize: { x: TILE, y: TILE } });
    tileSet.navigationLayers = [{}];
    tileSet.getSource(0).defineTiles([0, 1, 2], { navigation: [{}] });
    const tiles = this.addChild(TileMapLayer.create({ tileSet, showBehindParent: true }));
    PLAN.forEach((row, y) =>
      [...row].forEach((kind, x) => {
        tiles.setCell({ x, y }, 0, { x: KINDS.indexOf(kind), y: 0 });
        if (kind === 'S') this.stoves.push(tiles.mapToLocal({ x: x + 1, y }));
        if (kind === 'B') this.buffets.push(tiles.mapToLocal({ x: x - 1, y }));
      }),
    );
    const navigationPolygon = NavigationPolygon.create({ agentRadius: 7 });
    this.addChild(NavigationRegion2D.create({ navigationPolygon, tileMapLayers: [tiles] }));
  }

  /** The shadows of the walls. */
  override onDraw(): void {
    PLAN.forEach((row, y) =>
      [...row].forEach((kind, x) => {
        if (kind === '#') return;
        const position = new Vector2(x, y).scaled(TILE);
        if (PLAN[y - 1][x] === '#') this.drawRect({ position, size: { x: TILE, y: 7 } }, '#1c142c38');
        if (row[x - 1] === '#') this.drawRect({ position, size: { x: 4, y: TILE } }, '#1c142c28');
      }),
    );
  }
}
