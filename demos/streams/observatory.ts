import { Node2D, SignalBroker, Timer, type Stream } from 'espalier';
import { INK } from '../garden/art.js';
import { dusk, ground } from '../garden/scenery.js';
import { button, caption, card, headline, Log, note, toggle, toolbar } from '../garden/widgets.js';
import { Critter } from './critter.js';
import { Lane } from './lane.js';

class Broker extends SignalBroker<{ beetle: Critter; moth: Critter; radish: Critter }> {}

export class Observatory extends Node2D {
  readonly broker = this.addChild(Broker.create());
  readonly critters = (['beetle', 'moth', 'radish'] as const).map((picture, i) =>
    Critter.create({ name: picture, picture, position: { x: 80 + i * 120, y: [396, 360, 388][i] } }),
  );
  readonly lanes: Lane[] = [];
  readonly log = Log.create({ position: { x: 14, y: 30 }, length: 4 });
  readonly timer = this.addChild(Timer.create({ waitTime: 0.3, autostart: true }));

  override onReady(): void {
    const parts = [
      ...[dusk(), ground(0, 408, 800, 72), headline('One poke, heard six ways'), card(16, 48, 768, 226)],
      card(420, 284, 364, 112, [note("broker.subscribe('*:*', log, { withSource })", 14, 8, INK.gold), this.log]),
      ...this.critters,
      ...this.critters.map(({ name, position }) => caption(name, position.x, position.y - 46)),
      toolbar(
        ...this.critters.map((critter) => button(`Poke the ${critter.name}`, () => critter.poke())),
        toggle('Random pokes', true, (on) => (this.timer.paused = !on)),
      ),
    ];
    for (const part of parts) this.addChild(part);

    const pokes = this.broker.stream('*:poked');
    this.watch("broker.stream('*:poked')", pokes, INK.gold);
    this.watch(
      '    .filter((n) => n > 5)',
      pokes.filter((strength) => strength > 5),
      INK.sky,
    );
    this.watch('    .delay(1)', pokes.delay(1), INK.sky);
    this.watch('    .throttle(1)', pokes.throttle(1), INK.sky);
    this.watch('    .debounce(0.5)', pokes.debounce(0.5), INK.sky);
    this.watch("broker.stream('moth:poked')", this.broker.stream('moth:poked'), INK.gold);
    this.broker.subscribe(
      '*:*',
      ({ emitter, signalName }, ...args) => this.log.write(`${emitter.name}:${signalName}(${args.join()})`),
      this,
      { withSource: true },
    );

    // Subscribers do not mind that the publishers come later.
    for (const critter of this.critters) this.broker.publish(critter, { ownSignalsOnly: true });
    this.timer.timeout.connect(this.pokeAtRandom, this);
  }

  private watch(title: string, stream: Stream<[number]>, color: string): void {
    const y = 74 + this.lanes.length * 35;
    const lane = this.addChild(Lane.create({ color, position: { x: 256, y } }));
    this.addChild(note(title, 32, y - 9, INK.cream));
    this.lanes.push(lane);
    stream.connect(lane.mark, lane);
  }

  private pokeAtRandom(): void {
    const { random } = this.tree;
    random.pick(this.critters).poke();
    this.timer.start(random.pick([0.25, 0.25, 0.3, 0.9]));
  }
}
