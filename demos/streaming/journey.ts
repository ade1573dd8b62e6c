import { Camera2D, CanvasLayer, Label, lerp, Node2D } from 'espalier';
import { ChunkStreamer } from 'espalier/components';
import { TILE } from '../tilemap/art.js';
import { createTiles } from '../tilemap/tiles.js';
import { WALK_ACTIONS, Walker } from '../tilemap/walker.js';
import { CELLS, growChunk } from './wilds.js';

export const options = {
  size: { x: 960, y: 576 },
  pixelArt: true,
  background: '#1d2b33',
  actions: { ...WALK_ACTIONS, run: ['ShiftLeft', 'ShiftRight'], overview: ['Space', 'MouseLeft'] },
};

export class Journey extends Node2D {
  readonly walker = this.addChild(Walker.create({ position: { x: 104, y: 16 } }));
  readonly streamer = this.addChild(
    ChunkStreamer.create({
      target: this.walker,
      chunkSize: { x: CELLS * TILE, y: CELLS * TILE },
      loadRadius: 2,
      ySortEnabled: true,
    }),
  );

  readonly #camera = this.walker.addChild(Camera2D.create({ zoom: { x: 2, y: 2 } }));
  readonly #status = Label.create({
    position: { x: 14, y: 10 },
    fontWeight: 700,
    outlineSize: 6,
    fontOutlineColor: '#1d2b33',
  });
  #made = 0;
  #isOverview = false;

  constructor() {
    super();
    const tileSet = createTiles();
    this.ySortEnabled = true;
    this.streamer.createChunk = (coords): Node2D => growChunk(tileSet, coords);
    this.streamer.chunkLoaded.connect(() => this.#made++, this);
    this.addChild(CanvasLayer.create({}, [this.#status]));
  }

  override onProcess(delta: number): void {
    const { input } = this.tree;
    if (input.isActionJustPressed('overview')) this.#isOverview = !this.#isOverview;
    this.walker.speed = input.isActionPressed('run') ? 400 : 110;
    const zoom = lerp(this.#camera.zoom.x, this.#isOverview ? 0.35 : 2, 1 - Math.exp(-8 * delta));
    this.#camera.zoom = { x: zoom, y: zoom };
    const { x, y } = this.streamer.getChunkCoords(this.walker.globalPosition);
    const loaded = this.streamer.getLoadedChunks().length;
    this.#status.text = `Chunk ${x}, ${y}     ${loaded} in memory     ${this.#made - loaded} freed`;
  }
}
