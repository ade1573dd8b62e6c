import { EventBus, Node2D, Rect2, Vector2 } from 'espalier';
import { ScriptedInputSource } from 'espalier/components';
import { figure, INK } from '../garden/art.js';
import { Runner } from '../garden/runner.js';
import { dusk, ground, painting } from '../garden/scenery.js';
import { caption, headline } from '../garden/widgets.js';
import { Banner } from './banner.js';
import { Checkpoint } from './checkpoint.js';
import { Fell } from './events.js';
import { Pit } from './pit.js';

/** It places four nodes, and connects none of them. */
export class Cliff extends Node2D {
  readonly runner = Runner.create({ position: { x: 230, y: 250 } });
  readonly checkpoint = Checkpoint.create({ position: { x: 170, y: 250 } }, [
    figure('flag', { position: { x: -26, y: 2 } }),
    caption('Checkpoint\nsubscribe(Fell)', 0, -70),
  ]);
  readonly banner = Banner.create({
    position: { x: 0, y: 96 },
    size: { x: 800, y: 0 },
    horizontalAlignment: 'center',
    fontSize: 38,
    fontWeight: 800,
    fontColor: INK.gold,
  });
  readonly pit = Pit.create({ position: { x: 400, y: 460 } }, [
    painting((pen) => {
      pen.drawRect(new Rect2(-400, -30, 800, 50), '#3d86c9aa');
      for (let x = -400; x < 400; x += 24) pen.drawRect(new Rect2(x, -33, 15, 3), INK.sky);
    }),
    caption('Pit: broadcast(new Fell(body))', 0, -16),
  ]);

  override onReady(): void {
    const scenery = [dusk(), ground(96, 270, 216), ground(420, 300, 96), ground(612, 240, 120)];
    const text = [headline('Four nodes, one event, no references'), caption('Banner: subscribe(Fell)', 400, 72)];
    for (const node of [...scenery, ...text, this.checkpoint, this.runner, this.pit, this.banner]) this.addChild(node);

    // It walks off by itself once, and then it is the player's.
    const { input } = this.runner;
    const player = input.source;
    input.source = ScriptedInputSource.create({ steps: [{ duration: 0.6, direction: Vector2.RIGHT }] });
    this.tree.getAutoload(EventBus).subscribe(Fell, () => (input.source = player), this, { once: true });
  }
}
