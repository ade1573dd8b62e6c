import type { Assets, LoadOptions, Node2D, PackedScene } from 'espalier';
import { loadTiledMap } from 'espalier/formats';
import { Bat } from './bat.js';
import { Beetle } from './beetle.js';
import { Fox } from './fox.js';
import { Beacon, Lamp } from './lights.js';
import { Lift } from './lift.js';
import { Firefly, Heart } from './pickups.js';
import { Mushroom, Signpost, Thorns } from './props.js';
import type { Tune } from './music.js';

export interface LevelPlan {
  readonly title: string;
  readonly tune: Tune;
  readonly map: PackedScene<Node2D>;
}

/** The node that stands for each class of object in the Tiled maps. */
const classes = { Bat, Beacon, Beetle, Firefly, Fox, Heart, Lamp, Lift, Mushroom, Signpost, Thorns };

const SHEETS = ['bat', 'beacon', 'beetle', 'firefly', 'fox', 'glow', 'heart', 'lamp', 'lift', 'mushroom', 'sign'];

/** Loads the maps, and the pictures and font that nodes then ask `tree.assets` for. */
export async function loadLevels(assets: Assets, options?: LoadOptions): Promise<LevelPlan[]> {
  const [orchard, ruins] = await assets.preload(
    [
      (loading) => loadTiledMap(assets, 'orchard/level.tmx', { ...loading, classes, strict: true }),
      (loading) => loadTiledMap(assets, 'ruins/level.tmx', { ...loading, classes, strict: true }),
      'letters.otf',
      ...SHEETS.map((name) => `${name}.png`),
    ],
    options,
  );
  return [
    { title: 'Amber Orchard', tune: 'dusk', map: orchard },
    { title: 'Moonlit Ruins', tune: 'night', map: ruins },
  ];
}
