import { box, INK, leaf, line, oval, put, save, saveFrames, shape, shine, stalk, times } from './svg.js';

const crate = [
  box(-20, -28, 40, 46, 3, '#b97a45', 2.2),
  box(-20, -28, 40, 22, 3, '#efc07c'),
  line('M-18-21H18M-18-13H18', '#c99358', 1.4),
  line('M-16 15L16-3M-16-3L16 15', '#8a5434', 6.5) + line('M-16 15L16-3M-16-3L16 15', '#dba263', 4),
  box(-20, -6, 6, 24, 1, '#dba263', 1.6) + box(14, -6, 6, 24, 1, '#dba263', 1.6),
];

const pot = (isWhole: boolean): string[] => [
  shape('M-15-8L-11 12Q0 18 11 12L15-8Z', 'clay'),
  shape('M-17-13V-6Q0 3 17-6V-13Z', 'clay'),
  oval(0, -13, 17, 7, '#f5a878') + oval(0, -13, 12, 4, '#5b382e', 0),
  line('M-9 6l3 3l3-2l3 3l3-3l3 2l3-3', '#ffe2b8', 1.4),
  put(
    0,
    -13,
    [
      leaf(0, 0, -55, 0.6),
      leaf(0, 0, 55, 0.6),
      stalk('M0 0V-14', '#6fd04f', 1.5),
      put(0, -18, [
        times(6, (i) => put(0, 0, [oval(0, -6, 3.4, 4.4, '#fff8e7', 1.4)], i * 60)),
        oval(0, 0, 3.6, 3.6, 'gold', 1.4),
      ]),
    ],
    isWhole ? 0 : 28,
  ),
];

const pumpkin = [
  oval(-10, -2, 11, 15, 'pumpkin') + oval(10, -2, 11, 15, 'pumpkin') + oval(0, -1, 11, 16, 'pumpkin'),
  stalk('M0-15q-1-7 4-9', '#3da045', 3.5),
  leaf(-2, -16, -70, 0.55),
  shine(-4, -9, 3),
  shape('M2-8L-5 2H0L-2 10L6-1H1Z', '#fff2a8', 1.2),
];

export const SHOOTER = [
  shape('M8-3Q18-5 27-6V6Q18 5 8 3Z', 'leaf'),
  oval(27, 0, 3, 6, '#2a6e44'),
  line('M13-1.5L22-2.5', '#d6ffb0', 1.4),
  oval(12, 3, 3.6, 3.4, 'cream', 1.6),
];

const crack = line('M9-14l-5 7l6 4l-6 6l2 6M4-7l-7-1M-14 2l5 3l-2 6', INK, 1.8);
const heart = 'M0 11C-20-2-9-17 0-7C9-17 20-2 0 11Z';

/** Each letter is 28 wide and 40 tall. */
const LETTERS: Record<string, string> = {
  A: 'M0 40L14 0L28 40M5 30H23',
  B: 'M2 0V40H14C31 40 31 19 12 19C28 19 28 0 12 0ZM2 19H12',
  D: 'M2 0V40H9C34 40 34 0 9 0Z',
  E: 'M25 0H3V40H25M3 20H20',
  H: 'M2 0V40M26 0V40M2 21H26',
  I: 'M14 0V40M5 0H23M5 40H23',
  L: 'M4 0V40H26',
  M: 'M-1 40V0L14 24L29 0V40',
  R: 'M2 40V0H12C31 0 31 22 12 22H2M13 22L26 40',
  S: 'M25 4C8-8-8 13 14 20C36 27 20 48 2 36',
  U: 'M2 0V26C2 45 26 45 26 26V0',
};

function word(text: string, y: number, color: string, shade: string): string {
  const layer = (drop: number, paint: string, width: number): string =>
    times(text.length, (i) =>
      put(
        34 + i * 62,
        y + drop + Math.abs(i - 2.5) ** 2 * 1.6,
        [line(LETTERS[text[i]], paint, width)],
        (i - 2.5) * 2.4,
        1.3,
      ),
    );
  return layer(3, '#fff8e7', 29) + layer(6, INK, 20) + layer(0, INK, 20) + layer(3, shade, 12) + layer(-1, color, 10.5);
}

export function drawThings(): void {
  saveFrames('crate', 80, crate, [...crate, crack]);
  saveFrames('pot', 96, pot(true), [...pot(false), crack]);
  saveFrames('pumpkin', 64, pumpkin, [...pumpkin, crack]);
  saveFrames('shooter', 64, SHOOTER);
  saveFrames('pea', 56, [shape('M0-5L-26 0L0 5Z', '#ffffff80', 0), oval(0, 0, 5.5, 5.5, 'pea', 1.8), shine(-1, -2, 2)]);
  saveFrames('spit', 48, [
    oval(0, 0, 12, 12, '#ff5fe040', 0),
    shape('M0-7C10-7 10 7 0 7Q-6 7-15 0Q-6-7 0-7Z', '#f23fd0'),
    oval(1, 0, 3.4, 3.4, '#ffe6fa', 0),
  ]);
  saveFrames('berry', 40, [
    shape('M0 15C-19 3-13-12 0-9C13-12 19 3 0 15Z', 'red'),
    times(6, (i) => oval([-6, 0, 6, -3, 3, 0][i], [-1, 0, -1, 5, 5, 10][i], 0.9, 1.3, '#ffe98a', 0)),
    shape('M0-15L3-11L10-11L6-7L7-4L0-6L-7-4L-6-7L-10-11L-3-11Z', 'leaf', 1.6),
  ]);
  saveFrames('chilli', 40, [
    shape('M3-10C-3-4 1 6-15 11C4 20 17 3 13-7Z', 'pumpkin'),
    stalk('M9-10q0-5 5-6', '#3da045', 1.5),
    shape('M2-9Q9-15 14-6Q8-5 2-9Z', 'leaf', 1.6),
    line('M5-3Q4 4 0 7', '#ffffffa0'),
  ]);
  saveFrames('puffball', 40, [
    box(-5, 3, 10, 12, 4, 'cream'),
    shape('M-15 3C-17-19 17-19 15 3Q0 9-15 3Z', 'beetle'),
    oval(-7, -3, 3, 2.6, '#fff', 0),
    oval(2, -8, 2.6, 2.2, '#fff', 0),
    oval(8, -1, 2.6, 2.4, '#fff', 0),
  ]);
  saveFrames('heart', 26, [shape(heart, 'radish', 2.2), shine(-6, -4, 3)]);
  saveFrames('shadow', 40, [oval(0, 0, 19, 8, '#1d3b2e48', 0)]);
  saveFrames('dot', 16, [oval(0, 0, 7, 7, '#fff', 0)]);
  saveFrames('splat', 64, [
    oval(0, 0, 15, 9, '#fff', 0),
    times(9, (i) =>
      oval(Math.cos(i * 2.4) * (11 + i * 2), Math.sin(i * 2.4) * (7 + i * 1.3), 7 - i * 0.6, 4.5 - i * 0.35, '#fff', 0),
    ),
  ]);
  saveFrames('mound', 64, [
    shape('M-24 12Q-22 2-14 1Q-10-10 0-8Q10-11 14 0Q23 2 24 12Q0 20-24 12Z', 'soil'),
    oval(0, -1, 8, 4, INK, 0),
    oval(-13, 8, 2.5, 1.8, '#b9855c', 0),
    oval(11, 9, 3, 2, '#b9855c', 0),
  ]);
  saveFrames('bed', 144, [
    box(-62, -28, 124, 50, 5, '#a8703f', 2.2) +
      box(-62, -28, 124, 36, 5, '#e3ac68') +
      box(-56, -23, 112, 26, 3, '#5b382e', 0),
    line('M-60 15H60', '#8a5434', 1.4) + box(-63, 6, 8, 18, 2, 'wood') + box(55, 6, 8, 18, 2, 'wood'),
    times(4, (i) =>
      put(
        -41 + i * 27.5,
        -15,
        [
          oval(-7, 3, 8, 8, 'cabbage', 1.6),
          oval(7, 3, 8, 8, 'cabbage', 1.6),
          oval(0, -3, 10, 10, 'cabbage', 1.6),
          line('M-7-8Q3-6 2 6M7-9Q2-7 0-4', '#4a9478', 1.4),
        ],
        i % 2 ? 8 : -8,
      ),
    ),
  ]);
  save('logo', 420, 230, [
    put(0, 0, [leaf(206, 58, -48, 2), leaf(214, 58, 48, 2), leaf(210, 58, 0, 2.4)]),
    put(3, 0, [word('RUMBLE', 137, '#ffd84a', '#f0932c'), word('RADISH', 58, '#ff5c8a', '#c92a62')]),
  ]);
}
