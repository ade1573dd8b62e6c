import { Node, Signal } from 'espalier';
import { createTestGame } from 'espalier/testing';
import { EventEmitter } from 'eventemitter3';
import { allocatedBy, compare } from '../harness/measure.js';
import { heading, printFigure, printTiming } from '../harness/report.js';

const EMITS = 1_000_000;
/** A game's emitters have many listeners and event names between them, so nothing inside `emit` sees only one. */
const EMITTERS = 8;

class Tally {
  total = 0;
}

type Listener = (this: Tally, amount: number, limit: number) => void;

const LISTENERS: Listener[] = [
  function (amount) {
    this.total = (this.total + amount) & 0xffff;
  },
  function (amount) {
    this.total ^= amount;
  },
  function (amount, limit) {
    this.total = Math.min(amount, limit);
  },
  function (amount, limit) {
    if (amount > limit) this.total = amount;
  },
  function (amount) {
    this.total = (this.total - amount) & 0xffff;
  },
  function (amount, limit) {
    this.total = amount - limit;
  },
  function (amount) {
    this.total = (this.total >> 1) + (amount & 7);
  },
  function (_amount, limit) {
    this.total |= limit;
  },
];

const NAMES = ['damaged', 'healed', 'moved', 'scored', 'landed', 'fired', 'charged', 'opened'];

/** The same listeners and emits for each. The bare loop only calls them, so no emitter could be faster. */
function contenders(listeners: number, names: string[]) {
  const signals = NAMES.map((name) => new Signal<[amount: number, limit: number]>(Node.create(), name));
  const emitters = NAMES.map(() => new EventEmitter());
  const lists = NAMES.map((_, i) => Array.from({ length: listeners }, (_, n) => LISTENERS[(i + n) % LISTENERS.length]));
  const tallies = [new Tally(), new Tally(), new Tally()];
  lists.forEach((list, i) => {
    for (const listener of list) {
      signals[i].connect(listener, tallies[0]);
      emitters[i].on(names[i], listener, tallies[1]);
    }
  });
  const signal = (count = EMITS) => {
    for (let i = 0; i < count; i++) signals[i % EMITTERS].emit(i, 100);
  };
  const eventemitter3 = () => {
    for (let i = 0; i < EMITS; i++) emitters[i % EMITTERS].emit(names[i % EMITTERS], i, 100);
  };
  const bare = () => {
    for (let i = 0; i < EMITS; i++) {
      const list = lists[i % EMITTERS];
      for (let n = 0; n < list.length; n++) list[n].call(tallies[2], i, 100);
    }
  };
  return { signal, eventemitter3, bare, tallies };
}

// eventemitter3 is quickest while the whole program has used one event name, so that case comes first. It has no
// target, because with five listeners the bare loop is not 1.5 times as fast either.
const ONE_NAME = NAMES.map(() => 'changed');
const CASES = [ONE_NAME, NAMES].flatMap((names) => [1, 5].map((listeners) => ({ names, listeners })));

for (const { names, listeners } of CASES) {
  heading(`signals: a million emits; listeners each: ${listeners}, event names: ${new Set(names).size}`);
  const { tallies, ...work } = contenders(listeners, names);
  const times = compare(work, { samples: 20 });
  if (tallies.some(({ total }) => total !== tallies[0].total)) throw new Error('They did different work.');
  printTiming('Signal', times.signal);
  printTiming('eventemitter3', times.eventemitter3);
  printTiming('a bare loop over the listeners', times.bare);
  printFigure(
    'as fast as eventemitter3',
    times.eventemitter3.median / times.signal.median,
    '×',
    names === NAMES ? { atLeast: 1.5 } : {},
  );
  printFigure('the bare loop, as fast as eventemitter3', times.eventemitter3.median / times.bare.median, '×');
  // The least of a few tries, since compiling allocates too. An array for each emit would be 32 bytes or more.
  const bytes = Math.min(...Array.from({ length: 8 }, () => allocatedBy(() => work.signal(100_000))));
  printFigure('allocated by each emit', Math.round(bytes / 100_000), 'bytes', { atMost: 0 });
}

heading('signals: freeing nodes that are connected to one signal');
{
  const freeing = (count: number) => ({
    setUp() {
      const game = createTestGame();
      const signal = new Signal(game.add(Node.create()));
      const nodes = Array.from({ length: count }, () => game.add(Node.create()));
      for (const node of nodes) signal.connect(node.requestReady, node);
      // Otherwise only the larger set would pay for collecting what the set-up left.
      globalThis.gc?.();
      return () => {
        // Odd ones first, so that most are taken from the middle of the list.
        for (const start of [1, 0]) for (let i = start; i < count; i += 2) nodes[i].free();
        if (signal.hasConnections()) throw new Error('A connection outlived its receiver.');
      };
    },
  });
  const times = compare({ few: freeing(10_000), many: freeing(100_000) }, { samples: 9, warmUp: 2 });
  printTiming('10,000', times.few);
  printTiming('100,000', times.many);
  // Linear is 10 and quadratic 100. The larger set no longer fits the processor's cache.
  printFigure('ten times the nodes', times.many.median / times.few.median, '×', { atMost: 20 });
}
