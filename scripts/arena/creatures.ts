import { INK, leaf, line, oval, put, save, saveFrames, shape, shine, stalk, times } from './svg.js';
import { SHOOTER } from './things.js';

/** Four steps of a walk, a wind-up and what follows it. Everyone faces right. */
const POSES = [0, 1, 2, 3, 4, 5];
const swingOf = (pose: number): number => [0, 1, 0, -1, 0, 0][pose];
const bobOf = (pose: number): number => [0, -2, 0, -2, 0, 0][pose];

const glare = (x: number, y: number, size: number, side = 1): string =>
  put(
    x,
    y,
    [
      oval(0, 0, 4, 4.4, '#fff8e7', 1.5),
      oval(1, 0.8, 1.9, 2.3, INK, 0),
      line(`M${-4.5 * side}-5.5L${4.5 * side}-2`, INK, 2.6),
    ],
    0,
    size,
  );

function legs(pose: number, gap: number, width: number): string {
  return times(3, (i) => {
    const [x, step] = [(i - 1) * gap, swingOf(pose) * (i % 2 ? -4 : 4) + (i - 1) * 3];
    return line(`M${x} 2l${step / 2 + 2} 6l${step / 2 - 2} 6h2`, INK, width);
  });
}

/** Its last two poses are for standing still. */
function radish(pose: number): string[] {
  const [swing, squash] = [swingOf(pose), pose === 5 ? 0.05 : 0];
  const sway = pose < 4 ? -14 + swing * 7 : squash * 90;
  const eye = (x: number): string => oval(x, -5, 2.4, 3.4, INK, 0) + oval(x + 0.7, -6.3, 1, 1.1, '#fff', 0);
  const body = [
    leaf(-2, -16, sway - 38, 0.85),
    leaf(2, -16, sway + 36, 0.85),
    leaf(0, -16, sway, 1.1),
    shape('M0-19C21-19 21 6 6 12Q0 15-6 12C-21 6-21-19 0-19Z', 'radish', 0),
    shape('M-15 2q4 4 7.5 1q4 4 7.5 1q4 3 7.5-1q4 3 7.5-1Q12 10 6 12Q0 15-6 12Q-12 10-15 2Z', 'cream', 0),
    shape('M0-19C21-19 21 6 6 12Q0 15-6 12C-21 6-21-19 0-19Z', 'none', 2.2),
    shine(-8, -12, 4),
    eye(-1) + eye(9),
    oval(-6, -1, 2.6, 1.6, '#ffa3b8', 0),
    line('M2 0q2 2 4 0', INK, 1.4),
  ];
  const feet = [-1, 1].map((side) => oval(side * (6 + swing * 3), 14 - Math.max(0, side * swing) * 3, 4.5, 3, 'cream'));
  return [...feet, put(0, bobOf(pose) * 1.5 + squash * 14, body, pose < 4 ? 6 : 0, 1 + squash, 1 - squash)];
}

function ant(pose: number): string[] {
  const swing = swingOf(pose);
  const body = [
    put(
      -12,
      -2,
      [oval(0, 0, 10, 8, 'ant'), line('M-3-6q-3 6 0 12M2-6q-3 6 0 12', '#35212e60', 1.5), shine(-3, -4, 3)],
      12 + swing * 6,
    ),
    oval(0, 1, 6, 5.5, 'ant'),
    line(`M8-12q-2-8 ${-6 + swing}-9M13-12q1-8 ${6 + swing}-8`),
    shape(`M16-1q7-1 7 ${4 + swing}q-4-2-8 0Z`, 'cream', 1.4),
    oval(10, -5, 9, 8.5, 'ant'),
    glare(8, -5, 0.8) + glare(15, -5, 0.7, -1),
  ];
  return [legs(pose, 6, 2.2), put(0, bobOf(pose), body)];
}

function snail(pose: number): string[] {
  const [reach, swollen] = [swingOf(pose) * 2, pose === 4];
  const x = 15 + reach - (swollen ? 3 : 0);
  return [
    stalk(`M${x - 3}-8l-2-11M${x + 3}-8l3-10`, '#ffd98a', 2),
    shape(`M${-25 - reach} 14Q-12 4 ${x - 8} 2V-5a8 8 0 0 1 16 0V5q0 10-10 10Z`, 'slime'),
    swollen
      ? oval(x + 3, -1, 11, 10, 'slime') + oval(x + 10, -1, 3, 3.5, '#d12fc0', 1.5)
      : line(`M${x + 1} 0q3-3 6-1`, INK, 1.5),
    glare(x - 5, -20, 0.9) + glare(x + 6, -19, 0.9, -1),
    put(
      -7,
      -4,
      [
        oval(0, 0, 15, 15, 'plum'),
        line('M1 1q-4 0-3-4q2-4 7-1q4 5-1 10q-8 4-12-4q-3-9 6-13', '#562d85', 2),
        shine(-7, -9, 3),
      ],
      swollen ? -25 : reach * 3,
    ),
  ];
}

function beetle(pose: number): string[] {
  const body = [
    shape('M20-2Q33-4 31-22Q42-6 30 6Z', 'cream'),
    oval(18, 1, 11, 10, 'night'),
    shape('M-24 6C-27-26 17-27 14 6Q-5 11-24 6Z', 'beetle', 2.2),
    line('M-20-3Q-8-14 10-10', '#26377d', 1.6),
    oval(-11, 1, 2.6, 2.2, '#a9e6ff', 0) + oval(-2, -3, 3, 2.6, '#a9e6ff', 0) + oval(7, 1, 2.2, 2, '#a9e6ff', 0),
    shine(-11, -12, 5),
    pose === 5 ? line('M18-3l6 6m0-6l-6 6', '#fff8e7') : glare(21, 0, 1),
    pose === 5
      ? times(3, (i) =>
          put(6 + i * 9, -26 + (i % 2) * -5, [
            shape('M0-5L1.5-1.5L5 0L1.5 1.5L0 5L-1.5 1.5L-5 0L-1.5-1.5Z', 'gold', 1),
          ]),
        )
      : '',
  ];
  return [
    put(-2, 2, [legs(pose, 12, 3)]),
    put(pose === 4 ? -5 : -2, bobOf(pose) - (pose === 4 ? 3 : 0), body, [0, 0, 0, 0, -20, 8][pose]),
  ];
}

function toad(pose: number): string[] {
  const [swing, swollen, leaping] = [swingOf(pose), pose === 4, pose === 5];
  const both = (draw: (side: number) => string[]): string =>
    [-1, 1].map((side) => put(0, 0, draw(side), 0, side, 1)).join('');
  const foot = (x: number, y: number): string =>
    put(x, y, [shape('M-8-6Q-15 4-9 4Q-6 8-2 5Q2 9 5 4Q14 5 7-6Z', 'toad', 2.4)]);
  const body = [
    shape('M0-40C30-40 36-24 44-2C54 36 20 34 0 34C-20 34-54 36-44-2C-36-24-30-40 0-40Z', 'toad', 2.8),
    swollen ? oval(0, 10, 38, 24, 'slime', 2.4) + shine(-18, 2, 7) : oval(0, 15, 28, 17, 'slime', 0),
    both(() => [
      oval(35, -6, 3, 3, '#c3a9ee', 0),
      oval(38, 4, 2, 2, '#c3a9ee', 0),
      oval(30, -18, 2, 2, '#c3a9ee', 0),
      oval(21, -37, 13, 13, 'toad', 2.6),
      oval(21, -36, 9, 9, 'gold', 1.6),
      oval(20, -34, 5.5, 2.6, INK, 0),
      shape('M9-38L33-46Q22-54 12-46Z', 'toad', 2.4),
      oval(5, -23, 1.3, 1.3, INK, 0),
    ]),
    leaping
      ? oval(0, -8, 17, 9, '#7a2447', 2.4) + oval(0, -4, 9, 4, '#ff8aa5', 0)
      : line('M-28-7Q-14-18 0-15Q14-18 28-7', INK, 3),
    put(
      0,
      -44,
      [shape('M-12 2L-16-17L-7-9L0-21L7-9L16-17L12 2Q0 5-12 2Z', 'gold', 2.4), oval(0, -4, 3, 3, 'red', 1.2)],
      6 - swing * 8,
    ),
  ];
  return [
    both((side) => [
      foot(44, (leaping ? 44 : 30) + side * swing * 2),
      oval(41, leaping ? 24 : 15, 14, 17, 'toad', 2.6),
    ]),
    put(
      0,
      bobOf(pose) + (swollen ? 3 : 0),
      body,
      swing * 3,
      swollen ? 1.08 : leaping ? 0.92 : 1,
      swollen ? 0.92 : leaping ? 1.08 : 1,
    ),
    both((side) => [foot(21, (leaping ? 26 : 33) - side * swing * 2)]),
  ];
}

export function drawCreatures(): void {
  for (const [name, draw] of Object.entries({ radish, ant, snail, beetle })) saveFrames(name, 96, ...POSES.map(draw));
  saveFrames('toad', 152, ...POSES.map(toad));

  const posed = (parts: string[], x: number, y: number, size: number, ground: number): string =>
    put(x, y, [oval(0, ground, ground * 1.4, ground * 0.4, '#1d3b2e48', 0), ...parts], 0, -size, size);
  save('hero', 240, 230, [put(212, 0, [posed([...radish(4), put(0, 4, SHOOTER, -10)], 106, 152, 3.5, 15)], 0, -1, 1)]);
  save('horde', 300, 280, [
    posed(toad(0), 160, 122, 1.8, 34),
    posed(snail(0), 62, 190, 1.7, 14),
    posed(beetle(0), 240, 212, 1.8, 16),
    posed(ant(1), 132, 244, 1.6, 14),
  ]);
}
