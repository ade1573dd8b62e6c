import { Camera2D, Node2D, Vector2 } from 'espalier';
import { TILE } from './art.js';
import { Brush } from './brush.js';
import { Land } from './land.js';
import { createTiles, PROPS, SOURCES, TERRAINS } from './tiles.js';
import { WALK_ACTIONS, Walker } from './walker.js';

export const options = {
  size: { x: 960, y: 576 },
  pixelArt: true,
  background: '#47a6d4',
  actions: {
    ...WALK_ACTIONS,
    tool1: ['Digit1'],
    tool2: ['Digit2'],
    tool3: ['Digit3'],
    tool4: ['Digit4'],
    tool5: ['Digit5'],
  },
};

/** `~` water, `:` road, `#` fence, and a letter for each prop. The sea goes on around it. */
const PLAN = `
~~~~~~.......~~~~~~~~~~.......~~~~~~
~~~~...p..p....~~~~~~....p..p...~~~~
~~~..p...p..p....~~....p...p..p..~~~
~~..p..p.......o...........r...p..~~
~~....p...r......c......o.........~~
~..o...........b...H..b....######..~
~.......~~~~.......:.......#b.b.#..~
~..b..~~~~~~~...:::::::....#.b..#..~
~....~~~~~~~~...:::::::::::::...#..~
~~...~~~..~~~.c.:::::::....#b.b.#.~~
~~...~~~c.~~.......:.......######.~~
~~....~~~~~~.......:...o..........~~
~..o...~~~....::::::.......r...o...~
~.......~.....:....:..b............~
~...::::::::::::...:.....~~~..o....~
~~..:...~.......o..:....~~~~~.....~~
~~~.r...~~..o......::...~~~~~~...~~~
~~~~...~~~~.....r..::..~~~~~~~~~~~~~
~~~~~~~~~~~~~.........~~~~~~~~~~~~~~`
  .trim()
  .split('\n');

const LETTERS: Record<string, keyof typeof PROPS> = {
  o: 'oak',
  p: 'pine',
  c: 'cherry',
  H: 'cottage',
  b: 'bush',
  r: 'rock',
};
const SEA = 8;
const [WIDTH, HEIGHT] = [PLAN[0].length + 2 * SEA, PLAN.length + 2 * SEA];

export class Island extends Node2D {
  readonly land = this.addChild(Land.grow(createTiles(), WIDTH, HEIGHT));
  readonly walker = this.land.addChild(Walker.create({ position: { x: (SEA + 18.5) * TILE, y: (SEA + 9) * TILE } }));
  readonly brush = this.addChild(new Brush(this.land, this.walker));

  constructor() {
    super();
    const { terrain, props } = this.land;
    const cells: Record<string, Vector2[]> = {};
    // One cell past the edge, so that the sea has no shore there.
    for (let y = -1; y <= HEIGHT; y++) {
      for (let x = -1; x <= WIDTH; x++) (cells[PLAN[y - SEA]?.[x - SEA] ?? '~'] ??= []).push(new Vector2(x, y));
    }
    terrain.setCellsTerrainConnect(cells['~'], ...TERRAINS.water);
    terrain.setCellsTerrainConnect(cells[':'], ...TERRAINS.road);
    props.setCellsTerrainConnect(cells['#'], ...TERRAINS.fence);
    for (const [letter, name] of Object.entries(LETTERS)) {
      for (const cell of cells[letter]) props.setCell(cell, SOURCES.props, PROPS[name]);
    }
    const limits = { limitLeft: 0, limitTop: 0, limitRight: WIDTH * TILE, limitBottom: HEIGHT * TILE };
    this.walker.addChild(Camera2D.create({ zoom: { x: 2, y: 2 }, ...limits }));
  }

  override onPhysicsProcess(): void {
    const { terrain } = this.land;
    const pace = terrain.getCellTileData(terrain.localToMap(this.walker.position))?.getCustomData('pace') ?? 1;
    this.walker.speed = 70 * Number(pace);
  }
}
