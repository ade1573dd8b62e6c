import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { createServer, type InlineConfig } from 'vite';
import { expect, onTestFinished } from 'vitest';
import { root } from '../../scripts/project.js';
import { openPage } from './browser.js';

/** Copies a small game into `folder`, and opens it under a real dev server that watches its files until the test ends. */
export async function startHotProject(folder: string, config: InlineConfig) {
  cpSync(join(root, 'tests/fixtures/hot'), folder, { recursive: true });
  const server = await createServer({
    ...config,
    root: folder,
    configFile: false,
    cacheDir: join(folder, 'node_modules/.vite'),
    logLevel: 'silent',
    // The watcher drops a change that comes within 50 ms of the last, unless it waits for writes to end.
    server: {
      host: '127.0.0.1',
      port: 0,
      fs: { strict: false },
      watch: { awaitWriteFinish: { stabilityThreshold: 60, pollInterval: 20 } },
    },
  });
  await server.listen();
  onTestFinished(() => server.close());
  const tab = await openPage(`http://127.0.0.1:${(server.httpServer!.address() as AddressInfo).port}/`);
  await tab.page.waitForFunction('window.inspect');
  await tab.page.evaluate('window.firstGame = game, 0');
  return {
    tab,
    edit(file: string, from: string, to: string): void {
      const text = readFileSync(join(folder, file), 'utf8');
      expect(text).toContain(from);
      writeFileSync(join(folder, file), text.replace(from, to));
    },
    expectColor: (x: number, y: number, hex: string) =>
      expect.poll(async () => (await tab.screenshot()).hex(x, y), { timeout: 30_000 }).toBe(hex),
    async expectSamePage(): Promise<void> {
      expect(await tab.page.evaluate('window.firstGame === game && !game.isDestroyed()')).toBe(true);
      expect(await tab.page.locator('canvas').count()).toBe(1);
    },
  };
}
