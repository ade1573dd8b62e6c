import { Node2D, Rect2 } from 'espalier';
import type { Inventory } from 'espalier/components';
import { INK } from '../garden/art.js';

/** Draws the slots of an inventory, with counts and wear. */
export class BagView extends Node2D {
  bag: Inventory | null = null;

  override onDraw(): void {
    for (let slot = 0; this.bag && slot < this.bag.capacity; slot++) {
      const x = slot * 62;
      this.drawRect(new Rect2(x, 0, 56, 56), '#ffffff18');
      const { item, count } = this.bag.stacks.at(slot) ?? {};
      if (!item?.icon) continue;
      this.drawTexture(
        item.icon,
        item.icon
          .getSize()
          .scaled(-0.5)
          .add({ x: x + 28, y: 22 })
          .floor(),
      );
      if (item.canBreak) {
        this.drawRect(new Rect2(x + 6, 46, 44, 5), item.isBroken() ? INK.rose : INK.dark);
        this.drawRect(new Rect2(x + 6, 46, (44 * item.durability) / item.maxDurability, 5), INK.leaf);
      } else {
        const style = { fontSize: 12, color: INK.cream, alignment: 'center' } as const;
        this.drawString(`${count} / ${item.stackSize}`, { x: x + 28, y: 51 }, style);
      }
    }
  }
}
