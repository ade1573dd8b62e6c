import { Control, HBoxContainer, PanelContainer, VBoxContainer, type Tween } from 'espalier';
import { HealthBar, type Health } from 'espalier/components';
import { texture } from './art.js';
import { ItemSlot } from './item-slot.js';
import { ITEM_IDS } from './items.js';
import { caption, heading, plate } from './look.js';
import type { Radish } from './radish.js';
import { COLORS, SIZE } from './settings.js';
import { TouchControls } from './touch-controls.js';
import { WAVES } from './waves.js';

/** Hearts, the bag, the score and announcements. */
export class Hud extends Control {
  static override className = 'Hud';

  readonly #hearts = HealthBar.create({ mode: 'icons', separation: 2, customMinimumSize: { x: 158, y: 30 } });
  readonly #dash = HealthBar.create({ maxHealth: 1, fillColor: '#a9e6ff', customMinimumSize: { x: 0, y: 6 } });
  readonly #points = caption('0', 22);
  readonly #multiplier = caption('', 18, COLORS.gold);
  readonly #wave = caption('', 12);
  readonly #slots = ITEM_IDS.map((id, i) =>
    ItemSlot.create({ action: id, hint: String(i + 1), position: { x: 792 + 64 * i, y: 40 } }),
  );
  readonly #boss = HealthBar.create({
    fillColor: '#b772e8',
    customMinimumSize: { x: 300, y: 14 },
    sizeFlagsVertical: 'shrinkCenter',
  });
  readonly #bossPanel = PanelContainer.create(
    { panelStyle: plate('#35212ee8', 8), position: { x: 280, y: SIZE.y - 38 } },
    [HBoxContainer.create({ separation: 10 }, [caption('Toad King', 14, COLORS.gold), this.#boss])],
  );
  readonly #bannerTitle = heading('');
  readonly #bannerLine = caption('', 22);
  readonly #banner = VBoxContainer.create({ anchorsPreset: 'topWide', offsetTop: 120 }, [
    this.#bannerTitle,
    this.#bannerLine,
  ]);
  #bannerFade: Tween | null = null;
  #radish: Radish | null = null;

  override onReady(): void {
    this.anchorsPreset = 'fullRect';
    this.mouseDefaultCursorShape = 'cross';
    this.#hearts.texture = texture(this, 'heart');
    const panelStyle = plate('#35212ee8', 7);
    const vitals = VBoxContainer.create({ separation: 5 }, [this.#hearts, this.#dash]);
    const points = HBoxContainer.create({ alignment: 'center', separation: 8 }, [this.#points, this.#multiplier]);
    const tally = VBoxContainer.create({ separation: 0, customMinimumSize: { x: 120, y: 0 } }, [points, this.#wave]);
    const parts = [
      PanelContainer.create({ panelStyle, position: { x: 12, y: 10 } }, [vitals]),
      PanelContainer.create({ panelStyle, position: { x: 192, y: 10 } }, [tally]),
      ...this.#slots,
      this.#bossPanel,
      this.#banner,
      TouchControls.create(),
    ];
    for (const part of parts) this.addChild(part);
  }

  override onProcess(): void {
    if (this.#radish?.isInsideTree()) this.#dash.setHealth(this.#radish.dashCooldown.progress);
  }

  watch(radish: Radish): void {
    const { health, bag } = (this.#radish = radish);
    const showBag = (): void => this.#slots.forEach((slot) => slot.showCount(bag.getItemCount(slot.action)));
    health.healthChanged.connect(this.#hearts.setHealth, this.#hearts);
    bag.changed.connect(showBag, this);
    this.#hearts.setHealth(health.currentHealth, health.maxHealth);
    this.#bossPanel.hide();
    showBag();
  }

  watchBoss(health: Health): void {
    this.#boss.setHealth(health.currentHealth, health.maxHealth);
    this.#bossPanel.show();
    health.healthChanged.connect(this.#boss.setHealth, this.#boss);
  }

  showScore(points: number, multiplier: number): void {
    this.#points.text = String(points);
    this.#multiplier.text = `×${multiplier}`;
    this.#multiplier.visible = multiplier > 1;
  }

  showWave(index: number): void {
    this.#wave.text = `Wave ${index + 1} of ${WAVES.length}`;
    this.#bannerTitle.text = index === WAVES.length - 1 ? 'Last wave' : `Wave ${index + 1}`;
    this.#bannerLine.text = WAVES[index].title;
    this.#bannerFade?.kill();
    const fade = (this.#bannerFade = this.createTween());
    fade.tweenProperty(this.#banner, 'modulate:a', 1, 0.25).from(0);
    fade.tweenProperty(this.#banner, 'modulate:a', 0, 0.4).setDelay(1.7);
  }
}
