import { chromium, type Browser } from 'playwright-core';
import { findChrome, NO_CHROME } from './find-chrome.js';

/** Starts a headless browser that draws WebGL in software, so that pixels do not depend on the graphics card. */
export async function launchChromium(extraArgs: string[] = []): Promise<Browser> {
  const executablePath = findChrome();
  if (!executablePath) throw new Error(NO_CHROME);
  return chromium.launch({
    executablePath,
    args: [
      '--use-angle=swiftshader',
      '--enable-unsafe-swiftshader',
      // Compositing through the software GPU as well would cost several times as much.
      '--disable-gpu-compositing',
      '--disable-gpu-rasterization',
      '--disable-quic',
      '--no-first-run',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--js-flags=--expose-gc',
      ...extraArgs,
    ],
  });
}
