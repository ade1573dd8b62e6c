import { TERRAIN_TEMPLATES, TileSet, TileSetAtlasSource, type Vector2Like } from 'espalier';
import { fenceSheet, meadowSheet, propSheet, roadSheet, TILE, WATER_FRAMES, waterSheet } from './art.js';

export const SOURCES = { meadow: 0, water: 1, road: 2, fence: 3, props: 4 };

/** The terrain set and terrain of each, in the order that they are added below. */
export const TERRAINS = { water: [0, 0], road: [0, 1], fence: [1, 0] } as const;

export const PROPS = {
  oak: { x: 0, y: 0 },
  pine: { x: 2, y: 0 },
  cherry: { x: 4, y: 0 },
  cottage: { x: 6, y: 0 },
  bush: { x: 9, y: 0 },
  rock: { x: 9, y: 1 },
};

const box = (left: number, top: number, right: number, bottom: number): { points: Vector2Like[] } => ({
  points: [
    { x: left, y: top },
    { x: right, y: top },
    { x: right, y: bottom },
    { x: left, y: bottom },
  ],
});

export function createTiles(): TileSet {
  const sheets = [meadowSheet(), waterSheet(), roadSheet(), fenceSheet(), propSheet()];
  const tileSet = TileSet.create({
    tileSize: { x: TILE, y: TILE },
    physicsLayers: [{}],
    customDataLayers: [{ name: 'pace', default: 1 }],
    sources: sheets.map((texture) => TileSetAtlasSource.create({ texture })),
  });

  const meadow = tileSet.getSource(SOURCES.meadow);
  meadow.defineTiles([0, 1, 2, 3]);
  meadow.defineTiles([4, 6], { animation: { frames: [{}, {}], speed: 1.6, mode: 'randomStartTimes' } });

  // Each frame of the water is a whole copy of the template, four rows further down.
  const frames = Array.from({ length: WATER_FRAMES }, () => ({ duration: 0.3 }));
  tileSet.addTerrainFromTemplate(TERRAIN_TEMPLATES.blob47, {
    sourceId: SOURCES.water,
    settings: { collision: [{}], animation: { frames, columns: 1, separation: { x: 0, y: 3 } } },
  });
  tileSet.addTerrainFromTemplate(TERRAIN_TEMPLATES.blob47, {
    sourceId: SOURCES.road,
    settings: { customData: { pace: 1.5 } },
  });
  tileSet.addTerrainFromTemplate(TERRAIN_TEMPLATES.sides16, {
    sourceId: SOURCES.fence,
    settings: { ySortOrigin: 4, collision: [box(-6, -4, 6, 6)] },
  });

  // Tall tiles stand on their cell, and only their foot is solid.
  const props = tileSet.getSource(SOURCES.props);
  const standing = { textureOrigin: { x: 0, y: 16 }, ySortOrigin: 2 };
  props.defineTiles([PROPS.oak, PROPS.pine, PROPS.cherry], {
    ...standing,
    size: { x: 2, y: 3 },
    collision: [box(-4, -2, 4, 3)],
  });
  props.defineTiles([PROPS.cottage], { ...standing, size: { x: 3, y: 3 }, collision: [box(-21, -16, 21, 5)] });
  props.defineTiles([PROPS.bush, PROPS.rock], { ySortOrigin: 3, collision: [box(-6, -1, 6, 5)] });
  return tileSet;
}
