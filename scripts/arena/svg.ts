import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../project.js';

export const INK = '#35212e';

/** Each paint's lit and shaded side. */
const PAINTS = {
  radish: ['#f5487a', '#c92a62'],
  cream: ['#fff8e7', '#ecd5bd'],
  leaf: ['#6fd04f', '#3da045'],
  hedge: ['#3c8c4a', '#2a6e44'],
  cabbage: ['#a5e3b4', '#62b391'],
  pea: ['#e3ff7a', '#a2db3c'],
  ant: ['#c2552f', '#8f3529'],
  slime: ['#ffd98a', '#e3a85f'],
  plum: ['#b772e8', '#8248bd'],
  beetle: ['#4f83e8', '#3552ad'],
  night: ['#4d4370', '#383052'],
  toad: ['#9678c9', '#6c539f'],
  gold: ['#ffd84a', '#f0a52c'],
  wood: ['#e3ac68', '#cf9254'],
  clay: ['#e88a5c', '#c2623f'],
  pumpkin: ['#ff9a2e', '#e56a1e'],
  red: ['#ff4f45', '#cc2a3a'],
  soil: ['#8a5a3e', '#6b4233'],
  stone: ['#d9d2c0', '#b0a898'],
};

/** A colour, or the name of a paint. */
type Fill = keyof typeof PAINTS | `#${string}` | 'none';

function style(fill: Fill, outline: number): string {
  const stroke = outline ? ` stroke="${INK}" stroke-width="${outline}"` : '';
  return `fill="${fill in PAINTS ? `url(#${fill})` : fill}"${stroke}`;
}

export const oval = (x: number, y: number, rx: number, ry: number, fill: Fill, outline = 2): string =>
  `<ellipse cx="${x}" cy="${y}" rx="${rx}" ry="${ry}" ${style(fill, outline)}/>`;

export const box = (x: number, y: number, w: number, h: number, round: number, fill: Fill, outline = 2): string =>
  `<rect x="${x}" y="${y}" width="${w}" height="${h}" rx="${round}" ${style(fill, outline)}/>`;

export const shape = (path: string, fill: Fill, outline = 2): string => `<path d="${path}" ${style(fill, outline)}/>`;

export const line = (path: string, color = INK, width = 2): string =>
  `<path d="${path}" fill="none" stroke="${color}" stroke-width="${width}"/>`;

/** A thick line with an outline. */
export const stalk = (path: string, color: string, width: number): string =>
  line(path, INK, width + 3.5) + line(path, color, width);

export const put = (x: number, y: number, parts: string[], degrees = 0, scaleX = 1, scaleY = scaleX): string =>
  `<g transform="translate(${x} ${y}) rotate(${degrees}) scale(${scaleX} ${scaleY})">${parts.join('')}</g>`;

export const times = (count: number, draw: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => draw(index)).join('');

export const shine = (x: number, y: number, size: number): string =>
  put(x, y, [oval(0, 0, size, size / 2, '#ffffff90', 0)], -35);

/** A leaf that grows upward from its place. */
export const leaf = (x: number, y: number, degrees: number, size = 1, fill: Fill = 'leaf'): string =>
  put(
    x,
    y,
    [shape('M0 0C-9-7-8-19 0-22C8-19 9-7 0 0Z', fill, 1.4 / size + 0.6), line('M0-2V-14', '#2a6e4490', 1.3)],
    degrees,
    size,
  );

/** Writes a picture at twice its size in the game, so that it stays sharp on a large screen. */
export function save(name: string, width: number, height: number, parts: string[]): void {
  const body = parts.join('\n').replace(/\d+\.\d{3,}(e-\d+)?/g, (number) => String(Number(Number(number).toFixed(2))));
  const paints = Object.entries(PAINTS)
    .filter(([id]) => body.includes(`url(#${id})`))
    .map(([id, [lit, shaded]]) => {
      const stops = `<stop offset=".8" stop-color="${lit}"/><stop offset=".84" stop-color="${shaded}"/>`;
      return `<radialGradient id="${id}" cx=".4" cy=".28" r=".66">${stops}</radialGradient>`;
    });
  const size = `width="${2 * width}" height="${2 * height}" viewBox="0 0 ${width} ${height}"`;
  const head = `<svg xmlns="http://www.w3.org/2000/svg" ${size} stroke-linejoin="round" stroke-linecap="round">`;
  const folder = join(root, 'public/demos/arena');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, `${name}.svg`), `${head}\n${paints.join('')}\n${body}\n</svg>\n`);
}

/** Writes square frames in a row, each drawn about its middle. */
export function saveFrames(name: string, side: number, ...frames: string[][]): void {
  save(
    name,
    side * frames.length,
    side,
    frames.map((parts, i) => put((i + 0.5) * side, side / 2, parts)),
  );
}
