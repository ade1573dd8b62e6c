import { WORKLOADS } from '../browser/workloads.js';
import { allocatedBy, summarize } from '../harness/measure.js';
import { heading, printFigure } from '../harness/report.js';
import { createSprites } from '../worlds/sprites.js';

/** Enough to spread thin the couple of kilobytes that measuring itself takes. */
const FRAMES = 2000;

heading('allocation: a steady frame of 10,000 moving sprites, up to the draw list');
const { frame } = createSprites(WORKLOADS.sprites);
const run = (): void => {
  for (let i = 0; i < FRAMES; i++) frame();
};
// Until the compiler has optimised a function, even its arithmetic allocates.
for (let i = 0; i < 2; i++) run();
const { median } = summarize(Array.from({ length: 3 }, () => allocatedBy(run) / FRAMES));
// The smallest object takes 12 bytes, so less than that is the measurement's own noise.
printFigure('allocated', median, 'bytes', { atMost: 4 });
