import { CanvasLayer, ColorRect, Control, PackedScene, StyleBoxEmpty, type StyleBox, type Tween } from 'espalier';
import { Menu } from '../shared/menu.js';
import { PauseMenu } from '../shared/pause-menu.js';
import { Hud } from './hud.js';
import { buttonScene, caption, frame, heading, theme } from './look.js';
import type { Progress } from './progress.js';
import { COLORS } from './settings.js';

/** Everything that is drawn over the world. */
export class Screens extends CanvasLayer {
  static override className = 'Screens';

  readonly #root = this.addChild(Control.create({ anchorsPreset: 'fullRect', mouseFilter: 'ignore' }));
  readonly hud = this.#root.addChild(Hud.create({ visible: false }));
  readonly menu = this.#root.addChild(Menu.create({ buttonScene, separation: 4 }));
  readonly pauseMenu = this.#root.addChild(
    PauseMenu.create({
      buttonScene,
      headingScene: PackedScene.define(() => heading('Paused')),
      separation: 4,
      panelStyle: panel(),
    }),
  );
  readonly #curtain = this.#root.addChild(
    ColorRect.create({ anchorsPreset: 'fullRect', color: COLORS.ink, mouseFilter: 'ignore', processMode: 'always' }),
  );

  override onReady(): void {
    this.#root.theme = theme(this);
  }

  /** Brings the curtain to an opacity, also while the game is paused. */
  fade(alpha: number): Tween {
    const tween = this.#curtain.createTween();
    tween.tweenProperty(this.#curtain, 'modulate:a', alpha, 0.3);
    return tween;
  }

  showTitle(choices: Record<string, () => void>): void {
    const name = caption('Lamplighter', 40, COLORS.gold);
    name.outlineSize = 8;
    const motto = caption('Two beacons, one small fox');
    motto.customMinimumSize = { x: 0, y: 20 };
    this.menu.panelStyle = StyleBoxEmpty.create({ contentMarginBottom: 64 });
    this.menu.open([name, motto], choices);
  }

  showEnding({ fireflies, falls, seconds }: Progress, allFireflies: number, choices: Record<string, () => void>): void {
    const time = `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, '0')}`;
    const lines = [
      'Both beacons burn.',
      `Fireflies: ${fireflies.length} of ${allFireflies}`,
      `Tumbles: ${falls}`,
      `Time: ${time}`,
    ];
    this.menu.panelStyle = panel();
    // The beacon is on the right.
    this.menu.anchorRight = 0.5;
    this.menu.open([heading('Home by dawn'), ...lines.map((line) => caption(line))], choices);
  }

  closeMenu(): void {
    this.menu.close();
    this.menu.anchorsPreset = 'fullRect';
  }
}

function panel(): StyleBox {
  return frame(COLORS.ink, COLORS.dusk, 10);
}
