import { ColorRect, Control, StyleBoxEmpty } from 'espalier';
import { Menu } from '../shared/menu.js';
import { Picture } from './art.js';
import { BUTTON, caption } from './look.js';
import { COLORS, SIZE } from './settings.js';

const HELP = {
  keys: 'WASD runs  ·  Mouse or arrows shoot  ·  Space dashes  ·  1, 2 and 3 use items',
  touch: 'Left thumb runs  ·  Right thumb shoots  ·  ▶ dashes  ·  Tap an item to use it',
};

export class Title extends Control {
  static override className = 'Title';

  readonly menu = Menu.create({ buttonScene: BUTTON, panelStyle: StyleBoxEmpty.create({ contentMarginTop: 80 }) });
  readonly #best = caption('', 20, COLORS.gold);

  override onReady(): void {
    const middle = SIZE.x / 2;
    this.anchorsPreset = 'fullRect';
    this.addChild(Picture.create({ art: 'garden', position: { x: middle, y: SIZE.y / 2 } }));
    this.addChild(Picture.create({ art: 'hedge', position: { x: middle, y: SIZE.y - 10 } }));
    this.addChild(ColorRect.create({ anchorsPreset: 'fullRect', color: '#1b2f3a48' }));
    this.#sway(Picture.create({ art: 'hero', position: { x: 190, y: 305 } }), 0.5);
    this.#sway(Picture.create({ art: 'horde', position: { x: 772, y: 300 } }), 0.9);
    this.#sway(Picture.create({ art: 'logo', position: { x: middle, y: 128 } }), 1.4);
    const help = caption(this.tree.input.isTouchscreenAvailable() ? HELP.touch : HELP.keys, 17);
    this.addChild(help).anchorsPreset = this.addChild(this.#best).anchorsPreset = 'topWide';
    this.#best.offsetTop = 402;
    help.offsetTop = 466;
    this.addChild(this.menu);
  }

  showBest(best: number): void {
    this.#best.text = best > 0 ? `Best score ${best}` : '';
  }

  #sway(picture: Picture, seconds: number): void {
    const tween = this.addChild(picture).createTween().setLoops().setTrans('sine');
    for (const angle of [0.02, -0.02]) tween.tweenProperty(picture, 'rotation', angle, seconds);
  }
}
