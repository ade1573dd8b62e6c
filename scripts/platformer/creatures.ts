import { FLAME, INK } from './palette.js';
import { Pixels } from './pixels.js';

const KEY = {
  o: '#f58238',
  l: '#ffab5c',
  d: '#c4502f',
  w: '#fff3dc',
  g: '#e3c3ab',
  k: INK,
  b: '#5b3640',
  t: '#35b5b0',
  u: '#23788c',
  y: FLAME[1],
  f: FLAME[0],
};

const HEAD = `
  .b.....b....
  .bb...bb....
  .dgo..ogo...
  .dgoollol...
  doooollllo..
  dooookoookl.
  ddoookoookoo
  gwwoowwwwwwk
  .ggwwwwwwg..`;
const COAT = 'yyyyyyy uytttt. uytttto uutttt. uuuuut.';
const TAILS = [
  'ww.... wwl... gloo.. .dooo. .ddooo ..dddd',
  '...... ww.... wwlo.. gdoooo .ddooo ...ddd',
  '...... ...... .wllo. wwoooo wgdddd ......',
];

/** `feet` are how far forward and up each foot is. */
function fox(bob: number, tail: number, feet: number[], eyesShut = false): Pixels {
  const frame = new Pixels(24, 24).rows(2, 14 + bob, TAILS[tail], KEY);
  frame.line(9, 19, 9 + feet[0], 21 - feet[1], KEY.b, 2).line(12, 19, 12 + feet[2], 21 - feet[3], KEY.d, 2);
  frame.rows(8, 15 + bob, COAT, KEY).rows(6, 6 + bob, HEAD, KEY);
  if (eyesShut) frame.rows(10, 11 + bob, 'oooooo kkookk', KEY);
  return frame.rows(16, 16 + bob + (tail % 2), '.b. yfy yfy bbb', KEY).outlined(INK);
}

function beetle(step: number, shell: string[], rear = 0): Pixels {
  const frame = new Pixels(24, 24);
  for (const leg of [0, 1, 2]) frame.line(6 + leg * 4, 19, 6 + leg * 4 + ((leg + step) % 2 ? 1 : -1), 22, '#8a78b0');
  frame.oval(10, 16 - (step % 2), 7, 5, ...shell).rect(4, 19, 12, 2, shell[3]);
  frame.line(9, 12, 7, 18, shell[3]).rect(12, 13 - (step % 2), 2, 1, '#ffffff');
  frame.oval(17, 18 - rear, 3, 3, '#6c5a94', '#494070');
  return frame.rows(17, 12 - rear, '....w ....w ...ww ...g. ww... wk...', KEY).outlined(INK);
}

function bat(lift: number, eye: string): Pixels {
  const frame = new Pixels(24, 24);
  for (const side of [-1, 1]) {
    for (let out = 3; out <= 10; out++) {
      const top = 11 - (lift * (out - 3)) / 7 - (out > 4 && out < 9 ? 1 : 0);
      const depth = out === 10 ? 3 : 4 + (out % 3 ? 0 : 1);
      frame.rect(11.5 + side * (out + 0.5), top, 1, depth, (_, y) => (y ? '#9a4fb0' : '#e69ae0'));
    }
  }
  frame.oval(12, 13, 4, 4, '#b98ae0', '#8660bd', '#5d4394');
  return frame
    .rows(9, 7, 'p....p pp..pp ...... ...... .e..e. .e..e. ...... .w..w.', { ...KEY, p: '#b98ae0', e: eye })
    .outlined(INK);
}

export function drawCreatures(): void {
  const stride = [0, 1, 2, 3, 4, 5].map((i) => {
    const [swing, lift] = [3 * Math.cos((i * Math.PI) / 3), 2 * Math.sin((i * Math.PI) / 3)];
    return fox(i % 3 ? -1 : 0, i % 3 ? 2 : 1, [swing + 1, Math.max(0, -lift), -swing - 1, Math.max(0, lift)]);
  });
  const stand = [0, 0, 0, 0];
  const [rise, fall, hurt] = [fox(-1, 2, [-2, 0, 2, 2]), fox(-1, 0, [-2, 2, 2, 0]), fox(0, 0, [2, 1, 3, 2], true)];
  Pixels.sheet([fox(0, 0, stand), fox(1, 1, stand), fox(0, 0, stand, true), ...stride, rise, fall, hurt]).save(
    'fox.png',
  );

  const calm = ['#a8e6ff', '#5fa0f0', '#4a63c9', '#35388a'];
  const cross = ['#ffc0a8', '#ff6b6b', '#d13b5c', '#82264f'];
  Pixels.sheet([beetle(0, calm), beetle(1, calm), beetle(0, cross, 3), beetle(0, cross), beetle(1, cross)]).save(
    'beetle.png',
  );
  Pixels.sheet([...[6, 2, -4, 1].map((lift) => bat(lift, FLAME[1])), bat(8, '#ff5566')]).save('bat.png');
}
