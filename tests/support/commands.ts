import { execFile } from 'node:child_process';
import type { AddressInfo } from 'node:net';
import { preview } from 'vite';
import { onTestFinished } from 'vitest';
import { root } from '../../scripts/project.js';

/** The checkout's Vite, to run with `node`. */
export const VITE = `${root}/node_modules/vite/bin/vite.js`;

/** Runs a command as if from a user's shell and gives what it printed. A failure's message holds all its output. */
export function run(cwd: string, command: string, ...args: string[]): Promise<string> {
  const fromTestRun = /^(VITEST|NODE_ENV$|NODE_PATH$|npm_(package|lifecycle)_|npm_config_local_prefix$)/;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !fromTestRun.test(name)));
  const shell = process.platform === 'win32' && command === 'npm';
  return new Promise((resolve, reject) => {
    execFile(command, args, { cwd, env, shell, maxBuffer: 2 ** 26 }, (error, stdout) => {
      if (error) reject(new Error(`${error.message}\n${stdout}`));
      else resolve(stdout);
    });
  });
}

/** Serves a built site's files under `base` until the test ends, and gives its URL. */
export async function serveBuilt(outDir: string, base = '/'): Promise<string> {
  const server = await preview({
    configFile: false,
    root: outDir,
    appType: 'mpa',
    base,
    logLevel: 'error',
    build: { outDir: '.' },
    preview: { host: '127.0.0.1', port: 0 },
  });
  onTestFinished(() => server.close());
  return `http://127.0.0.1:${(server.httpServer.address() as AddressInfo).port}${base}`;
}
