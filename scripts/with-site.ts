import type { BrowserContextOptions } from 'playwright-core';
import { launchChromium } from '../tests/support/chromium.js';
import { startDevServer } from '../tests/support/dev-server.js';
import { GamePage } from '../tests/support/game-page.js';

/** Opens a running demo by name, or any page by a path that starts with `/`. */
type Open = (page: string, options: BrowserContextOptions) => Promise<GamePage>;

/** Runs a script against the gallery in a browser, and then stops both. */
export async function withSite(script: (open: Open) => Promise<void>): Promise<void> {
  const browser = await launchChromium();
  const server = await startDevServer();
  try {
    await script(async (page, options) => {
      const isDemo = !page.startsWith('/');
      const tab = await GamePage.open(browser, server.url + (isDemo ? `/demos/${page}/` : page), options);
      if (isDemo) await tab.waitForGame();
      return tab;
    });
  } finally {
    await Promise.all([browser.close(), server.close()]);
  }
}
