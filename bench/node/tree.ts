import { Node, Node2D } from 'espalier';
import { createTestGame } from 'espalier/testing';
import { compare, heapInUse } from '../harness/measure.js';
import { heading, printFigure, printTiming } from '../harness/report.js';

class Ticking extends Node2D {
  override onProcess(): void {}
}

function parentOf(count: number, type: typeof Node = Node2D) {
  const game = createTestGame();
  const parent = game.add(Node2D.create());
  const children = Array.from({ length: count }, () => parent.addChild(type.create()));
  game.step();
  return { game, parent, children };
}

heading('tree: memory');
{
  const before = heapInUse();
  const { game } = parentOf(100_000);
  printFigure('an idle Node2D in the tree', (heapInUse() - before) / 100_000, 'bytes', { atMost: 500 });
  game.destroy();
}

heading('tree: freeing and adding 1,000 children');
{
  const churn = (count: number) => {
    const { parent, children } = parentOf(count, Ticking);
    let oldest = 0;
    return () => {
      for (let i = 0; i < 1000; i++, oldest = (oldest + 1) % count) {
        children[oldest].free();
        children[oldest] = parent.addChild(Ticking.create());
      }
    };
  };
  const times = compare({ few: churn(1000), many: churn(100_000) }, { samples: 200 });
  printTiming('of 1,000', times.few);
  printTiming('of 100,000', times.many);
  printFigure('a hundred times the siblings', times.many.median / times.few.median, '×');
}

heading('tree: 1,000 frames');
{
  const empty = parentOf(0).game;
  const full = parentOf(100_000).game;
  const times = compare({ empty: () => empty.step(1000), full: () => full.step(1000) }, { warmUp: 30 });
  printTiming('no nodes', times.empty);
  printTiming('100,000 nodes with no hooks', times.full);
}
