import { Node, Signal, Timer } from 'espalier';
import { Ant } from './ant.js';
import { Beetle } from './beetle.js';
import type { Pest } from './pest.js';
import { Snail } from './snail.js';
import { Toad } from './toad.js';

const BREEDS = { a: Ant, s: Snail, b: Beetle, T: Toad };

/** Each word of `groups` comes up at once, a pest for each letter, `gap` seconds after the last. */
export const WAVES = [
  { title: 'Ants in the plants', gap: 3, groups: 'aaa aaaa aaaaaa' },
  { title: 'Take cover', gap: 3.5, groups: 'ssaa aaaaa ssaa saaaaaa' },
  { title: 'Dash aside', gap: 4, groups: 'baa aaaaaa bssa bbaaaaa' },
  { title: 'The whole compost heap', gap: 4.5, groups: 'aaaaaaaaa sssbaa aaaaaaaa bbsaaa ssaaaaaaab' },
  { title: 'His Wartship, the Toad King', gap: 9, groups: 'Taa aaaa aaas aaaaa aab aaaaa' },
];

const BREAK = 2.2;

/** Decides who comes and when. Its owner puts them on the lawn. */
export class Waves extends Node {
  static override className = 'Waves';

  readonly started = new Signal<[index: number]>(this);
  readonly groupDue = new Signal<[pests: Pest[]]>(this);
  /** Emitted when the Toad King is beaten. */
  readonly finished = new Signal(this);
  index = -1;

  readonly #timer = this.addChild(Timer.create({ oneShot: true, processCallback: 'physics' }));
  #groups: string[] = [];
  #alive = 0;

  override onReady(): void {
    this.#timer.timeout.connect(this.#sendGroup, this);
  }

  startNext(): void {
    this.#groups = WAVES[++this.index].groups.split(' ');
    this.#timer.start(BREAK);
    this.started.emit(this.index);
  }

  stop(): void {
    this.processMode = 'disabled';
  }

  #sendGroup(): void {
    const letters = [...(this.#groups.shift() ?? '')] as (keyof typeof BREEDS)[];
    const pests = letters.map((letter): Pest => BREEDS[letter].create());
    for (const pest of pests) pest.health.died.connect(() => this.#onBeaten(pest), this);
    this.#alive += pests.length;
    if (this.#groups.length > 0) this.#timer.start(WAVES[this.index].gap);
    this.groupDue.emit(pests);
  }

  #onBeaten(pest: Pest): void {
    if (!this.canProcess()) return;
    if (pest instanceof Toad) {
      this.stop();
      this.finished.emit();
    } else if (--this.#alive === 0) {
      // Nobody is kept waiting on an empty lawn.
      if (this.#groups.length > 0) this.#timer.start(0.3);
      else this.startNext();
    }
  }
}
