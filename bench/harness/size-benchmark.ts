import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import type { Browser } from 'playwright-core';
import { preview } from 'vite';
import { alias } from '../../scripts/project.js';
import { launchChromium } from '../../tests/support/chromium.js';
import { SIZE_LIMITS, weighPage } from './bundle-size.js';
import { benchPath } from './paths.js';
import { installPeers } from './peers.js';
import { heading, printFigure } from './report.js';

const PAGES = {
  sprite: 'Espalier, one sprite',
  character: 'Espalier, areas, characters, components',
  rigid: 'Espalier, rigid bodies',
  pixi: 'bare Pixi, one sprite',
  phaser: 'Phaser, one sprite',
  excalibur: 'Excalibur, one sprite',
};

/** Weighs what each page's build emits, and the part of it that Chromium fetches to start. */
export async function runSizeBenchmark(): Promise<void> {
  installPeers();
  const limits: Partial<Record<string, number>> = SIZE_LIMITS;
  const loaded = new Map<string, number>();
  const browser = await launchChromium();
  try {
    heading('size: all the JavaScript that vite build emits, gzipped');
    for (const [page, title] of Object.entries(PAGES)) {
      const outDir = benchPath('out/size', page);
      const { emitted, files } = await weighPage(benchPath('size'), page, outDir, alias);
      printFigure(title, emitted, 'kB', { atMost: limits[page] });
      const fetched = await fetchedAtStart(browser, outDir);
      loaded.set(
        title,
        [...fetched].reduce((sum, file) => sum + (files.get(file) ?? 0), 0),
      );
    }
  } finally {
    await browser.close();
  }
  heading('size: the part of it that the page fetches to start');
  for (const [title, size] of loaded) printFigure(title, size, 'kB');
}

async function fetchedAtStart(browser: Browser, outDir: string): Promise<Set<string>> {
  writeFileSync(join(outDir, 'hero.png'), PNG.sync.write(new PNG({ width: 8, height: 8 })));
  const server = await preview({
    configFile: false,
    logLevel: 'error',
    build: { outDir },
    preview: { host: '127.0.0.1', port: 0 },
  });
  const page = await browser.newPage();
  try {
    const fetched = new Set<string>();
    const errors: Error[] = [];
    page.context().on('request', (request) => fetched.add(new URL(request.url()).pathname.slice(1)));
    page.on('pageerror', (error) => errors.push(error));
    await page.goto(server.resolvedUrls?.local[0] as string);
    await page.waitForSelector('canvas', { state: 'attached' });
    await page.waitForLoadState('networkidle');
    if (errors.length > 0) throw new Error(`The page in ${outDir} did not start.`, { cause: errors[0] });
    return fetched;
  } finally {
    await page.close();
    await server.close();
  }
}
