import { Item, type LootEntry } from 'espalier/components';
import { ART } from '../garden/art.js';

export const COIN = Item.create({ id: 'coin', icon: ART.coin[0], stackSize: 10 });
export const BERRY = Item.create({ id: 'berry', icon: ART.berry[0], stackSize: 5 });
const GEM = Item.create({ id: 'gem', icon: ART.gem[0], stackSize: 2 });
export const PICK = Item.create({ id: 'pick', icon: ART.pick[0], canBreak: true, maxDurability: 6 });

export const ROCK_LOOT: LootEntry[] = [
  { item: COIN, weight: 5, minCount: 1, maxCount: 4 },
  { item: BERRY, weight: 3, minCount: 1, maxCount: 2 },
  { item: GEM, weight: 2 },
];
