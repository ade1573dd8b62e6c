import { compare } from '../harness/measure.js';
import { heading, printFigure, printTiming } from '../harness/report.js';
import { createCrowd } from '../worlds/characters.js';

heading('entities: ten frames of characters of 12 nodes each on a tile map');
const few = createCrowd(100);
const many = createCrowd(1000);
const tenFew = Array.from({ length: 10 }, () => createCrowd(100));
const times = compare(
  {
    // Ten frames in a row, so that the small crowd has the benefit of the processor's cache, as a real game would.
    few: () => few.game.step(10),
    many: () => many.game.step(10),
    // The same work as the large crowd in as much memory, which tells the cache's part from the algorithms'.
    tenFew: () => {
      for (let frame = 0; frame < 10; frame++) for (const { game } of tenFew) game.step();
    },
  },
  { samples: 30, warmUp: 15 },
);
for (const { characters } of [few, many]) {
  const hurt = characters.filter(({ health }) => health.currentHealth < health.maxHealth);
  if (characters[0].findChildren('*').length !== 11) throw new Error('A character does not have 12 nodes.');
  if (hurt.length < characters.length / 4) throw new Error(`Only ${hurt.length} characters have met another.`);
}
printTiming('100', times.few);
printTiming('1,000', times.many);
printTiming('ten games of 100, a frame of each in turn', times.tenFew);
printFigure('1,000, of ten games of 100', times.many.median / times.tenFew.median, '×', { atMost: 1.2 });
printFigure('ten times the characters', times.many.median / times.few.median, '×', { atMost: 12 });
