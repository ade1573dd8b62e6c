import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { filesUnder, root } from '../project.js';

/** A demo's `demo.json`, with its defaults filled in. */
export interface Demo {
  /** The name of its folder. */
  name: string;
  title: string;
  summary: string;
  category: string;
  controls: { keys: string[]; action: string }[];
  /** The files to show, relative to its folder. */
  sources: string[];
  thumbnail: { hold?: string[]; click?: [x: number, y: number]; wait?: number };
}

/** The folders of `demos/` that hold a `demo.json`. */
export function demoNames(): string[] {
  return readdirSync(join(root, 'demos'))
    .filter((name) => existsSync(join(root, 'demos', name, 'demo.json')))
    .sort();
}

export function readDemo(name: string): Demo {
  const folder = `demos/${name}`;
  try {
    const text = readFileSync(join(root, folder, 'demo.json'), 'utf8').trimStart();
    const demo = { controls: [], thumbnail: {}, ...JSON.parse(text), name } as Demo;
    demo.sources ??= filesUnder(folder, /\.ts$/)
      .map((path) => posix.relative(folder, path))
      .sort((a, b) => Number(a === 'main.ts') - Number(b === 'main.ts'));
    check(demo);
    return demo;
  } catch (cause) {
    throw new Error(`${folder}/demo.json: ${(cause as Error).message} See "Adding a demo" in CONTRIBUTING.md.`, {
      cause,
    });
  }
}

function check(demo: Demo): void {
  for (const field of ['title', 'summary', 'category'] as const) {
    if (typeof demo[field] !== 'string') throw new Error(`"${field}" must be a string.`);
  }
  if (!Array.isArray(demo.controls) || demo.controls.some(({ keys, action }) => !Array.isArray(keys) || !action)) {
    throw new Error('"controls" must be a list like [{ "keys": ["Space"], "action": "Fire" }].');
  }
  for (const file of ['main.ts', ...demo.sources]) {
    if (!existsSync(join(root, 'demos', demo.name, file))) throw new Error(`There is no file "${file}".`);
  }
}

/** Where a demo's picture lies under `public/`. */
export function thumbnailPath(name: string): string {
  return `thumbnails/${name}.webp`;
}
