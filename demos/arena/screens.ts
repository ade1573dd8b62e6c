import { CanvasLayer, ColorRect, PackedScene, TextureRect } from 'espalier';
import { Menu } from '../shared/menu.js';
import { PauseMenu } from '../shared/pause-menu.js';
import { texture } from './art.js';
import { Hud } from './hud.js';
import { BUTTON, caption, heading, plate } from './look.js';
import type { Score } from './score.js';
import { COLORS } from './settings.js';
import { Title } from './title.js';
import { WAVES } from './waves.js';

interface Result {
  readonly hasWon: boolean;
  readonly wave: number;
  readonly isRecord: boolean;
}

/** Everything that is drawn over the garden. */
export class Screens extends CanvasLayer {
  static override className = 'Screens';

  readonly #menuLook = { buttonScene: BUTTON, separation: 10, panelStyle: plate('#3c8c4a', 24) };
  readonly hud = this.addChild(Hud.create());
  readonly title = this.addChild(Title.create());
  readonly #veil = this.addChild(ColorRect.create({ anchorsPreset: 'fullRect', color: '#1b2f2a90', visible: false }));
  readonly resultMenu = this.addChild(Menu.create(this.#menuLook));
  readonly pauseMenu = this.addChild(
    PauseMenu.create({ ...this.#menuLook, headingScene: PackedScene.define(() => heading('Paused')) }),
  );

  override onReady(): void {
    for (const menu of [this.resultMenu, this.pauseMenu]) {
      menu.visibilityChanged.connect(() => (this.#veil.visible = menu.visible), this);
    }
  }

  showOnly(screen: 'title' | 'playing'): void {
    this.resultMenu.close();
    this.title.visible = screen === 'title';
    this.hud.visible = this.pauseMenu.enabled = screen === 'playing';
  }

  showResult({ hasWon, wave, isRecord }: Result, { points, best }: Score, choices: Record<string, () => void>): void {
    const victor = texture(this, hasWon ? 'hero' : 'horde');
    const lines = [
      TextureRect.create({
        texture: victor,
        expandMode: 'ignoreSize',
        stretchMode: 'keepAspectCentered',
        customMinimumSize: { x: 0, y: 110 },
      }),
      heading(hasWon ? 'The garden is saved!' : 'You are salad'),
      caption(hasWon ? 'The Toad King has croaked' : `Eaten in wave ${wave} of ${WAVES.length}`),
      caption(`Score ${points}`, 28),
      isRecord ? caption('A new best score!', 18, COLORS.gold) : caption(`Best ${best}`),
    ];
    this.hud.hide();
    this.resultMenu.open(lines, choices);
  }
}
