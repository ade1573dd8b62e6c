import { cpSync, mkdirSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { normalizePath } from 'vite';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { root } from '../../scripts/project.js';
import { openBlank } from '../support/browser.js';
import { runsBrowserTests } from '../support/find-chrome.js';
import { samplesOf } from './markdown.js';
import { pages, readPage } from './pages.js';
import { typeErrors } from './type-check.js';

// Inside the checkout, where imports resolve as they do for the source.
mkdirSync(`${root}/.samples`, { recursive: true });
const scratch = normalizePath(mkdtempSync(`${root}/.samples/run-`));
const workingFolder = `${scratch}/files`;
cpSync(`${root}/tests/docs/fixtures`, workingFolder, { recursive: true });
process.chdir(workingFolder);
afterAll(() => {
  process.chdir(root);
  rmSync(scratch, { recursive: true });
});

// Samples log their results, which would bury the report.
vi.spyOn(console, 'log').mockImplementation(() => {});

function writeSamples(page, text) {
  return samplesOf(text).map((sample) => {
    const path = `${scratch}/${page}/${sample.file}`;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, sample.code);
    return { ...sample, path };
  });
}

function typeErrorsOf(page, samples) {
  return typeErrors(samples.map(({ path }) => path)).map(
    ({ file, line, message }) => `${page}:${samples.find(({ path }) => path === file).line + line}: ${message}`,
  );
}

/** As in a Vite project, a URL names a file of the project or of its public folder. */
function fixtureAt({ pathname }) {
  return ['.', 'public']
    .map((folder) => join(workingFolder, folder, decodeURIComponent(pathname)))
    .find((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
}

async function runInBrowser(path) {
  const tab = await openBlank({ viewport: { width: 400, height: 300 } });
  await tab.page.route(
    (url) => fixtureAt(url) !== undefined,
    (route) => route.fulfill({ path: fixtureAt(new URL(route.request().url())) }),
  );
  await tab.run(async ({ load }, url) => void (await load(url)), path.slice(root.length));
  await tab.frames(5);
  expect(tab.takeErrors()).toEqual([]);
}

for (const page of pages) {
  describe(page, () => {
    const samples = writeSamples(page, readPage(page));
    test('type-checks', () => expect(samples.length > 0 ? typeErrorsOf(page, samples) : []).toEqual([]));

    for (const { line, path, runsIn } of samples) {
      const name = `the sample at ${page}:${line}`;
      if (runsIn === 'node') test(`${name} runs`, () => import(path), 30_000);
      if (runsIn === 'browser') test.runIf(runsBrowserTests)(`${name} runs in a browser`, () => runInBrowser(path));
      if (runsIn === 'vitest') {
        describe(name, async () => {
          // Thrown here, an error would stop every other page from being checked.
          const error = await import(path).then(
            () => undefined,
            (thrown) => thrown,
          );
          test('loads', () => expect(error).toBeUndefined());
        });
      }
    }
  });
}

describe('the checker', () => {
  const page = (...blocks) => blocks.map((code) => `\`\`\`ts\n${code}\n\`\`\`\n`).join('');

  test('reports type errors by line of the page, across named blocks', () => {
    const text = page(
      "// speed.ts\nimport { Vector2 } from 'espalier';\nexport const speed = new Vector2(3, 4).length();",
      "import { speed } from './speed.js';\nconst text: string = speed;",
    );
    expect(typeErrorsOf('wrong.md', writeSamples('wrong.md', text))).toEqual([
      "wrong.md:8: Type 'number' is not assignable to type 'string'.",
    ]);
  });

  test('chooses where a block runs by what it loads', () => {
    const text = page(
      "// main.ts\nimport { createGame } from 'espalier/browser';",
      "import { game } from './main.js';",
      "import type { GameOptions } from 'espalier/browser';",
      "import { test } from 'vitest';",
    );
    expect(samplesOf(text).map((sample) => sample.runsIn)).toEqual(['browser', 'browser', 'node', 'vitest']);
  });

  test.runIf(runsBrowserTests)('serves fixtures to a browser sample, and fails one that throws', async () => {
    const [{ path }] = writeSamples('throws.md', page("throw new Error(await (await fetch('README.md')).text());"));
    await expect(runInBrowser(path)).rejects.toThrow("Files for the manual's samples");
  });
});
