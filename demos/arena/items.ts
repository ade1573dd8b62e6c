import type { Vector2Like } from 'espalier';
import { Item, Lifetime, Pickup } from 'espalier/components';
import { Picture, shadow } from './art.js';
import { COLORS, LAYER } from './settings.js';
import { popUp } from './effects.js';
import { circle } from './shapes.js';
import { playSound } from './sounds.js';

/** Each id is also the name of the item's picture, and of the action that uses it. */
export const ITEM_IDS = ['berry', 'chilli', 'puffball'] as const;
export type ItemId = (typeof ITEM_IDS)[number];

export const ITEMS: Record<ItemId, Item> = {
  berry: Item.create({ id: 'berry', displayName: 'Berry: heals', stackSize: 99 }),
  chilli: Item.create({ id: 'chilli', displayName: 'Chilli: triple shot', stackSize: 99 }),
  puffball: Item.create({ id: 'puffball', displayName: 'Puffball: shock wave', stackSize: 99 }),
};

const SECONDS_ON_LAWN = 14;

/** An item that lies on the lawn, and blinks before it goes. */
export function drop(item: Item, position: Vector2Like): Pickup {
  const picture = Picture.create({ art: item.id as ItemId });
  const parts = [circle(22), shadow(11), picture, Lifetime.create({ duration: SECONDS_ON_LAWN })];
  const pickup = Pickup.create({ item, position, collisionLayer: 0, collisionMask: LAYER.radish }, parts);
  pickup.ready.connect(() => {
    const bob = picture.createTween().setLoops().setTrans('sine');
    for (const y of [-12, -4]) bob.tweenProperty(picture, 'position:y', y, 0.45);
    const blink = picture.createTween();
    blink.tweenMethod((beat) => (picture.visible = beat % 1 < 0.6), 0, 15, 3).setDelay(SECONDS_ON_LAWN - 3);
  }, pickup);
  pickup.pickedUp.connect(() => {
    popUp(pickup, item.displayName, COLORS.cream);
    playSound(pickup, 'pickUp');
  }, pickup);
  return pickup;
}
