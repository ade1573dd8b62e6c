import { statSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome', 'chrome.exe'];

export const NO_CHROME =
  'Found no Chrome or Chromium. Install one, or set CHROME_PATH to the full path of its executable.';

/** The browser's executable: CHROME_PATH, else one on PATH, else one where macOS and Windows install it. */
export function findChrome(env: NodeJS.ProcessEnv = process.env): string | undefined {
  if (env.CHROME_PATH) {
    if (isFile(env.CHROME_PATH)) return env.CHROME_PATH;
    throw new Error(
      `CHROME_PATH is "${env.CHROME_PATH}", which is not a file. Point it at the executable or unset it.`,
    );
  }
  const within = (folders: (string | undefined)[], names: string[]): string[] =>
    names.flatMap((name) => folders.flatMap((folder) => (folder ? [join(folder, name)] : [])));
  return [
    ...within(env.PATH?.split(delimiter) ?? [], COMMANDS),
    ...within(
      ['/Applications', env.HOME && join(env.HOME, 'Applications')],
      ['Google Chrome.app/Contents/MacOS/Google Chrome', 'Chromium.app/Contents/MacOS/Chromium'],
    ),
    ...within(
      [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA],
      ['Google/Chrome/Application/chrome.exe', 'Chromium/Application/chrome.exe'],
    ),
  ].find(isFile);
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** In CI the browser tests always run, so that a missing browser fails them. */
export const runsBrowserTests = findChrome() !== undefined || Boolean(process.env.CI);
