import { Control, Node2D, Sprite2D, Vector2, type Tween } from 'espalier';
import { TouchPad } from '../shared/touch-pad.js';
import { caption, heading } from './look.js';
import { picture } from './parts.js';
import { SIZE } from './settings.js';

/** Hearts, fireflies, announcements and the touch controls. */
export class Hud extends Control {
  static override className = 'Hud';

  readonly #hearts = [0, 1, 2].map((i) =>
    this.addChild(Sprite2D.create({ hframes: 2, position: { x: 12.5 + 11 * i, y: 12 } })),
  );
  readonly #firefly = this.addChild(Sprite2D.create({ hframes: 2, position: { x: 58, y: 11 } }));
  readonly #count = this.addChild(caption());
  readonly #banner = this.addChild(heading(''));
  #bannerFade: Tween | null = null;

  constructor() {
    super();
    this.anchorsPreset = 'fullRect';
    this.mouseFilter = 'ignore';
    this.#count.position = { x: 67, y: 7 };
    this.#banner.anchorsPreset = 'topWide';
    this.#banner.offsetTop = 30;
    const pad = (action: string, x: number, arrow: Readonly<Vector2>): TouchPad =>
      TouchPad.create({ action, arrow, passbyPress: true, position: { x, y: SIZE.y - 30 } });
    this.addChild(
      Node2D.create({ name: 'TouchControls' }, [
        pad('left', 32, Vector2.LEFT),
        pad('right', 90, Vector2.RIGHT),
        pad('jump', SIZE.x - 36, Vector2.UP),
        TouchPad.create({ action: 'pause', radius: 13, position: { x: SIZE.x - 18, y: 18 } }),
      ]),
    );
  }

  override onReady(): void {
    for (const heart of this.#hearts) heart.texture = picture(this, 'heart');
    this.#firefly.texture = picture(this, 'firefly');
  }

  showHealth(hearts: number): void {
    this.#hearts.forEach((heart, i) => (heart.frame = i < hearts ? 0 : 1));
  }

  showFireflies(count: number): void {
    this.#count.text = String(count);
    this.createTween().tweenProperty(this.#firefly, 'scale', Vector2.ONE, 0.2).from({ x: 1.6, y: 1.6 });
  }

  announce(text: string): void {
    this.#banner.text = text;
    this.#bannerFade?.kill();
    const fade = (this.#bannerFade = this.createTween());
    fade.tweenProperty(this.#banner, 'modulate:a', 1, 0.3).from(0);
    fade.tweenProperty(this.#banner, 'modulate:a', 0, 0.5).setDelay(1.7);
  }
}
