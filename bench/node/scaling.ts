import type { Game } from 'espalier';
import { WORKLOADS } from '../browser/workloads.js';
import { compare, memoryInUse } from '../harness/measure.js';
import { heading, printFigure, printTiming } from '../harness/report.js';
import { createCrowd } from '../worlds/characters.js';
import { createSprites } from '../worlds/sprites.js';

type Build = (scale: number) => { game: Game; frame(): void };

/**
 * Ten times the objects no longer fit the processor's cache, which slows any code. So the large game is set against
 * ten small ones that run in turn, which are the same work in as much memory, as well as against one alone.
 */
function measure(name: string, build: Build, samples: number): void {
  heading(`scaling: ${name}, at ten times the size`);
  const start = (scale: number) => {
    const world = build(scale);
    for (let i = 0; i < 10; i++) world.frame();
    return world;
  };
  const empty = memoryInUse();
  const small = Array.from({ length: 10 }, () => start(1));
  const withSmall = memoryInUse();
  const large = start(10);
  const [smallBytes, largeBytes] = [(withSmall - empty) / 10, memoryInUse() - withSmall];
  const times = compare(
    {
      one: { setUp: () => (small[0].frame(), small[0].frame) },
      ten: () => small.forEach((world) => world.frame()),
      large: large.frame,
    },
    { samples, warmUp: 3 },
  );
  printTiming('a frame', times.one, `${(smallBytes / 2 ** 20).toFixed(1)} MB`);
  printTiming('a frame at ten times', times.large, `${(largeBytes / 2 ** 20).toFixed(1)} MB`);
  printFigure('time, of one small game', times.large.median / times.one.median, '×');
  printFigure('time, of ten small games', times.large.median / times.ten.median, '×', { atMost: 1.2 });
  printFigure('memory, of one small game', largeBytes / smallBytes, '×', { atMost: 12 });
  for (const { game } of [...small, large]) game.destroy();
}

for (const [name, workload] of Object.entries(WORKLOADS)) measure(name, (scale) => createSprites(workload, scale), 25);
measure(
  'entities',
  (scale) => {
    const { game } = createCrowd(1000 * scale);
    return { game, frame: () => game.step() };
  },
  15,
);
