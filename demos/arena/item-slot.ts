import { CircleShape2D, TouchScreenButton, Vector2 } from 'espalier';
import { Picture } from './art.js';
import { squash } from './effects.js';
import type { ItemId } from './items.js';
import { caption } from './look.js';
import { COLORS } from './settings.js';

const RADIUS = 27;

/** Shows how many of an item are in the bag. A finger on it presses the item's action. */
export class ItemSlot extends TouchScreenButton {
  static override className = 'ItemSlot';

  /** The key that uses the item. */
  hint = '';
  readonly #icon = this.addChild(Picture.create());
  readonly #count = this.addChild(caption('', 16));

  override onEnterTree(): void {
    this.#icon.art = this.action as ItemId;
  }

  override onReady(): void {
    this.shape = CircleShape2D.create({ radius: RADIUS + 5 });
    this.shapeCentered = false;
    this.#count.position = { x: 5, y: 9 };
    if (!this.tree.input.isTouchscreenAvailable())
      this.addChild(caption(this.hint, 13, COLORS.gold)).position = { x: -24, y: -28 };
  }

  override onDraw(): void {
    this.drawCircle(Vector2.ZERO, RADIUS, COLORS.ink);
    this.drawCircle(Vector2.ZERO, RADIUS - 3, '#f3e3c0');
  }

  showCount(count: number): void {
    const text = count > 0 ? `×${count}` : '';
    if (text !== this.#count.text) squash(this);
    this.#count.text = text;
    this.#icon.modulate.a = count > 0 ? 1 : 0.22;
  }
}
