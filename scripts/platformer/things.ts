import { FLAME, INK, STONE, WOOD } from './palette.js';
import { hash, Pixels } from './pixels.js';

const RED = ['#ffb3a0', '#ff6b6b', '#d13b5c', '#82264f'];
const HEART = '.aa.bb. awabbbc abbbbbc .bbbbc. ..bbc.. ...c...';

function heart([a, b, c, w]: string[]): Pixels {
  return new Pixels(9, 8).rows(1, 1, HEART, { a, b, c, w }).outlined(INK);
}

function firefly(wings: string): Pixels {
  const key = { w: '#d9f4ff', g: '#9cc8e8', k: '#7a4a5c', e: '#ffffff' };
  const body = new Pixels(12, 12)
    .oval(4, 8, 3, 3, FLAME[0], '#f4f27a', '#c9d94a')
    .rows(6, 4, '.kkk kkek kkkk kk..', key);
  return body.rows(1, 1, wings, key).outlined(INK);
}

function lamp(glass: string[]): Pixels {
  const frame = new Pixels(16, 40).rect(7, 14, 2, 24, (x) => STONE[3 - x]);
  frame.rect(5, 36, 6, 4, (x) => STONE[x > 3 ? 1 : 2]).rect(6, 20, 4, 1, STONE[1]);
  frame.rect(4, 6, 8, 8, glass[2]).oval(8, 10, 3, 4, glass[1]).oval(8, 11, 1, 2, glass[0]);
  frame.rows(2, 1, '.....aa..... ....bbaa.... ...cbbbaa... .cccbbbbaaa. cccccbbbbbaa', {
    a: STONE[1],
    b: STONE[2],
    c: STONE[3],
  });
  return frame.rect(4, 14, 8, 1, STONE[2]).outlined(INK);
}

function mushroom(squash: number): Pixels {
  const cap = new Pixels(24, 8).oval(12, 7, 9 + Math.sign(squash), 7, ...RED);
  cap.rect(7, 3, 2, 2, FLAME[0]).rect(12, 1, 3, 2, FLAME[0]).rect(16, 5, 2, 2, FLAME[0]);
  const frame = new Pixels(24, 20).rect(9, 12 + squash, 6, 12, (x, y) => (x < 2 || y < 2 ? '#d9b39f' : '#fff3dc'));
  return frame.stamp(cap, 0, 5 + squash).outlined(INK);
}

function beacon(): Pixels {
  const frame = new Pixels(40, 64).rect(0, 14, 40, 50, (x, y) => {
    const half = y < 4 || y > 44 ? 16 : 10 + Math.floor(y / 14);
    const joint = y % 5 === 4 || (x + 4 * Math.floor(y / 5)) % 8 === 0;
    return Math.abs(x - 19.5) < half && STONE[(x < 15 ? 2 : x < 26 ? 1 : 0) + Number(joint)];
  });
  frame
    .oval(20, 50, 5, 6, INK)
    .rect(15, 50, 10, 14, INK)
    .rect(16, 48, 8, 16, (x) => WOOD[x % 3 === 2 ? 3 : 2]);
  frame
    .rect(19, 26, 3, 7, INK)
    .rect(22, 55, 1, 2, FLAME[1])
    .line(12, 2, 24, 7, WOOD[2], 2)
    .line(26, 2, 14, 7, WOOD[1], 2);
  frame.rect(
    8,
    6,
    24,
    8,
    (x, y) => Math.abs(x - 11.5) < 12 - y * y * 0.14 && (y < 2 ? FLAME[2] : WOOD[x > 13 ? 1 : 2]),
  );
  return frame.outlined(INK);
}

export function drawThings(): void {
  const full = heart([RED[1], RED[1], RED[2], '#ffffff']);
  Pixels.sheet([full, heart(Array(4).fill('#54456e'))]).save('heart.png');
  Pixels.sheet(['..ww.. ..www. ...wgg .....g', '...... ...... wwww.. .wwggg'].map(firefly)).save('firefly.png');
  Pixels.sheet([lamp(['#3b3560', '#494470', '#3b3560']), lamp(FLAME)]).save('lamp.png');
  Pixels.sheet([0, 4, -3].map(mushroom)).save('mushroom.png');
  beacon().save('beacon.png');

  const lift = new Pixels(48, 14).rect(1, 1, 46, 6, (x, y) => WOOD[y === 0 ? 0 : y > 4 || x % 9 === 0 ? 2 : 1]);
  for (const x of [6, 36])
    lift.rect(x, 1, 6, 7, (_, y) => STONE[y ? 2 : 0]).oval(x + 3, 10, 2, 2, '#d9fff5', '#5fe0d0');
  lift.outlined(INK).save('lift.png');

  const sign = new Pixels(18, 18)
    .rect(8, 10, 2, 8, WOOD[2])
    .rect(1, 2, 16, 9, (_, y) => WOOD[y === 0 ? 0 : y === 8 ? 2 : 1]);
  sign
    .rect(4, 5, 10, 3, (x, y) => y !== 1 && hash(x, y) > 0.2 && WOOD[3])
    .outlined(INK)
    .save('sign.png');

  const ring = (x: number, y: number): number => Math.floor(Math.hypot(x - 31.5, y - 31.5) / 6.4);
  new Pixels(64, 64)
    .fill((x, y) => ['#ffb45470', '#ffb45450', '#ffa04a34', '#ff904a1e', '#ff804a0c'][ring(x, y)])
    .save('glow.png');
}
