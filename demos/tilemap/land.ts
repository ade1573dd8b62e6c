import { Node2D, TileMapLayer, type TileSet } from 'espalier';
import { noise } from './art.js';
import { SOURCES } from './tiles.js';

/** Three layers of tiles. What stands on the top one is y-sorted with whoever walks there. */
export class Land extends Node2D {
  readonly meadow = this.addChild(TileMapLayer.create({ name: 'Meadow', zIndex: -2, collisionEnabled: false }));
  readonly terrain = this.addChild(TileMapLayer.create({ name: 'Terrain', zIndex: -1 }));
  readonly props = this.addChild(TileMapLayer.create({ name: 'Props', ySortEnabled: true }));

  /** Land of this many cells, covered with grass and flowers. */
  static grow(tileSet: TileSet, width: number, height: number, seed = 0): Land {
    const land = Land.create({ ySortEnabled: true });
    for (const layer of [land.meadow, land.terrain, land.props]) layer.tileSet = tileSet;
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        const pick = noise(x, y, seed);
        const tile = pick < 0.035 ? 4 : pick < 0.055 ? 6 : Math.max(0, Math.floor(pick * 6) - 2);
        land.meadow.setCell({ x, y }, SOURCES.meadow, { x: tile, y: 0 });
      }
    }
    return land;
  }
}
