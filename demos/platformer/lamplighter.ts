import { Node, SaveManager } from 'espalier';
import { Level } from './level.js';
import type { LevelPlan } from './levels.js';
import { Firefly } from './pickups.js';
import { Progress } from './progress.js';
import { Screens } from './screens.js';
import { Sounds } from './sounds.js';

const SLOT = 'journey';

/** The course of the game: title, levels and ending, and when to save. */
export class Lamplighter extends Node {
  static override className = 'Lamplighter';

  levels: LevelPlan[] = [];
  state: 'changing' | 'title' | 'playing' | 'ending' = 'changing';
  level: Level | null = null;
  readonly progress = this.addChild(Progress.create());
  readonly screens = this.addChild(Screens.create());

  get #saves(): SaveManager {
    return this.tree.getAutoload(SaveManager);
  }

  override onReady(): void {
    this.screens.pauseMenu.quit.connect(this.#quit, this);
    void this.#showTitle();
  }

  /** The title stands in front of the place where the save was taken. */
  async #showTitle(): Promise<void> {
    this.progress.reset();
    // With no save that can be read, there is nothing to continue.
    const hasSave = await this.#saves.load(SLOT).then(
      () => true,
      () => false,
    );
    this.#build();
    this.#setState('title');
    this.screens.showTitle({ ...(hasSave && { Continue: () => this.#play() }), 'New game': () => this.#startOver() });
  }

  #build(): void {
    const { progress, screens } = this;
    const { map, tune } = this.levels[progress.level];
    this.level?.free();
    const level = (this.level = this.addChild(Level.create({ progress }, [map.instantiate()])));
    level.fox.health.healthChanged.connect(screens.hud.showHealth, screens.hud);
    level.fireflyCaught.connect(() => screens.hud.showFireflies(progress.fireflies.length), this);
    level.lampLit.connect(this.#save, this);
    level.finished.connect(this.#finishLevel, this);
    screens.hud.showHealth(level.fox.health.currentHealth);
    screens.hud.showFireflies(progress.fireflies.length);
    this.tree.getAutoload(Sounds).playMusic(tune);
    this.tree.paused = false;
    screens.fade(0);
  }

  #play(): void {
    this.#setState('playing');
    this.screens.hud.announce(this.levels[this.progress.level].title);
  }

  async #startOver(): Promise<void> {
    await this.#fadeOut();
    this.progress.reset();
    this.#build();
    this.#play();
  }

  async #finishLevel(): Promise<void> {
    const { progress } = this;
    this.#setState('changing');
    await this.tree.createTimer(2.4, this).timeout.next(this);
    if (progress.level === this.levels.length - 1) return this.#showEnding();
    await this.#fadeOut();
    progress.level++;
    progress.lamps = [];
    this.#build();
    this.#play();
    this.#save();
  }

  #showEnding(): void {
    const maps = this.levels.map(({ map }) => map.instantiate());
    const allFireflies = maps.flatMap((map) => map.findChildren('*', Firefly)).length;
    for (const map of maps) map.free();
    this.#setState('ending');
    this.screens.showEnding(this.progress, allFireflies, { 'Back to title': () => this.#leave() });
    this.#saves.deleteSave(SLOT).catch(console.warn);
  }

  async #quit(): Promise<void> {
    this.#save();
    await this.#leave();
  }

  async #leave(): Promise<void> {
    await this.#fadeOut();
    await this.#showTitle();
  }

  async #fadeOut(): Promise<void> {
    this.#setState('changing');
    await this.screens.fade(1);
  }

  #save(): void {
    this.#saves.save(SLOT).catch(() => this.screens.hud.announce('Could not save'));
  }

  #setState(state: Lamplighter['state']): void {
    const { screens, level } = this;
    this.state = state;
    screens.closeMenu();
    screens.hud.visible = screens.pauseMenu.enabled = state === 'playing';
    if (level) level.fox.input.enabled = state === 'playing';
  }
}
