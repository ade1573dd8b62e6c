import { WORKLOADS } from '../browser/workloads.js';
import { allocatedBy } from '../harness/measure.js';
import { heading, printFigure } from '../harness/report.js';
import { createSprites } from '../worlds/sprites.js';

const FRAMES = 2000;

heading('allocation: a steady frame of 10,000 moving sprites, up to the draw list');
const { frame } = createSprites(WORKLOADS.sprites);
const run = (): void => {
  for (let i = 0; i < FRAMES; i++) frame();
};
// Until the compiler has optimised a function, even its arithmetic allocates.
for (let i = 0; i < 2; i++) run();
const sizes = Array.from({ length: 10 }, () => allocatedBy(run) / FRAMES);
// The forced collection before each run can discard compiled code, and until that is back a few numbers a frame are boxed.
// Anything that the engine itself makes each frame would show in every run, at 12 bytes or more.
printFigure('allocated, in the best run', Math.min(...sizes), 'bytes', { atMost: 4 });
printFigure('allocated, in the worst', Math.max(...sizes), 'bytes');
