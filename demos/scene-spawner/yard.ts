import { Marker2D, Node2D, PackedScene, Timer } from 'espalier';
import { SceneSpawner } from 'espalier/components';
import { figure, INK } from '../garden/art.js';
import { dusk, ground } from '../garden/scenery.js';
import { button, caption, headline, note, toggle, toolbar } from '../garden/widgets.js';
import { Reward } from './reward.js';
import { Turret } from './turret.js';

export class Yard extends Node2D {
  readonly flames = SceneSpawner.create({ scene: PackedScene.define(() => figure('flame')) });
  readonly rewards = SceneSpawner.create({ scene: PackedScene.define(() => Reward.create()) });
  readonly markers = [0, 1, 2, 3, 4].map((i) => Marker2D.create({ position: { x: 44 + i * 46, y: 374 } }));
  readonly turret = Turret.create({ position: { x: 400, y: 396 } });
  readonly chest = Node2D.create({ position: { x: 670, y: 396 } }, [figure('chest')]);
  readonly #encore = Timer.create({ waitTime: 2.2 });
  #level = 0;

  override onReady(): void {
    const origin = note("↖ Unmatched seeds start at the level's origin", 10, 44, INK.gold);
    origin.hide();
    const match = (on: boolean): void => {
      this.turret.gun.matchTransformTopLevel = on;
      origin.visible = !on;
    };
    const parts = [
      dusk(),
      ground(0, 408, 800, 72),
      headline('Three ways to use a SceneSpawner'),
      ...this.markers.map(({ position }) => figure('brazier', { position: { x: position.x, y: 398 } })),
      ...this.markers,
      ...[this.flames, this.rewards, this.turret, this.chest, origin],
      caption('spawn(marker)\nunder five markers', 136, 90),
      caption('spawnTopLevel\naim with the mouse', 400, 90),
      caption('instantiate(), set level,\nthen addChild()', 670, 90),
      toolbar(
        toggle('Flames', true, (on) => this.light(on)),
        toggle('matchTransformTopLevel', true, match),
        ...[1, 2, 3].map((level) => button(`Reward ${level}`, () => this.reward(level))),
      ),
    ];
    for (const part of parts) this.addChild(part);
    this.light(true);
    this.reward(3);
    this.addChild(this.#encore).timeout.connect(() => this.reward((this.#level % 3) + 1), this);
  }

  light(on: boolean): void {
    for (const marker of this.markers) {
      if (on) this.flames.spawn(marker);
      else marker.getChild(0).free();
    }
  }

  reward(level: number): void {
    this.chest.getComponent(Reward)?.free();
    const reward = this.rewards.instantiate();
    reward.level = level;
    this.chest.addChild(reward);
    this.#level = level;
    this.#encore.start();
  }
}
