import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { ESLint } from 'eslint';
import typescript from 'typescript-eslint';
import { afterAll, expect, test } from 'vitest';
import { root } from '../../scripts/project.js';

const cwd = mkdtempSync(join(tmpdir(), 'espalier-lint-'));
afterAll(() => rmSync(cwd, { recursive: true }));

for (const [path, text] of Object.entries({
  'src/scene/b.ts': "export * from './c.js';",
  'src/scene/c.ts': "import './a.js';",
  'src/scene/types.ts': "import type { A } from './a.js';",
  'src/ui/label.ts': "import '../visuals/font.js';",
})) {
  mkdirSync(dirname(join(cwd, path)), { recursive: true });
  writeFileSync(join(cwd, path), text);
}

// The project's own configuration, on files that exist only here.
const eslint = new ESLint({
  cwd,
  overrideConfigFile: `${root}/eslint.config.js`,
  overrideConfig: typescript.configs.disableTypeChecked,
});

async function brokenRules(filePath, text) {
  const [{ messages }] = await eslint.lintText(text, { filePath });
  return messages.map(({ ruleId, message }) => ruleId ?? message);
}

test.for([
  ['src/math/a.ts', '../scene/node.js'],
  ['src/signals/a.ts', '../scene/node.js'],
  ['src/scene/a.ts', '../physics/index.js'],
  ['src/scene/a.ts', '../index.js'],
  ['src/scene/a.ts', 'espalier'],
  ['src/input/a.ts', '../game/game.js'],
  ['src/visuals/a.ts', '../browser/index.js'],
  ['src/visuals/a.ts', '../../components/index.js'],
  ['src/assets/a.ts', 'node:fs'],
  ['src/game/a.ts', '../testing/index.js'],
  ['src/index.ts', './browser/index.js'],
  ['src/testing/a.ts', '../browser/index.js'],
  ['src/physics/a.ts', 'matter-js'],
  ['src/browser/a.ts', 'pixi.js'],
  ['src/inspector/a.ts', 'pixi.js/unsafe-eval'],
  ['src/physics/collision/a.ts', '../area.js'],
  ['src/physics/collision/a.ts', '../../scene/node.js'],
  ['src/unheard-of/a.ts', '../math/index.js'],
  ['components/a.ts', '../src/index.js'],
  ['components/a.ts', 'espalier/browser'],
  ['demos/x/a.ts', '../../src/index.js'],
  ['demos/x/a.ts', '/src/index.js'],
  ['demos/x/a.ts', 'espalier/scene'],
  ['demos/x/a.ts', 'matter-js'],
])('%s may not import %s', async ([path, specifier]) => {
  for (const form of ["import '?';", "export * from '?';", "export type { A } from '?';", "await import('?');"]) {
    expect(await brokenRules(path, form.replace('?', specifier))).toEqual(['espalier/layers']);
  }
});

test.for([
  ['src/scene/a.ts', '../signals/index.js'],
  ['src/tilemap/a.ts', '../physics/index.js'],
  ['src/game/a.ts', '../input/index.js'],
  ['src/browser/a.ts', '../game/game.js'],
  ['src/testing/a.ts', 'node:fs'],
  ['src/physics/matter/a.ts', 'matter-js'],
  ['src/browser/pixi/a.ts', 'pixi.js'],
  ['src/physics/collision/a.ts', '../../math/index.js'],
  ['components/a.ts', 'espalier'],
  ['components/combat/a.ts', '../health.js'],
  ['demos/x/a.ts', 'espalier/browser'],
  ['demos/x/a.ts', 'pixi.js'],
  ['tests/a.test.ts', '../src/scene/node.js'],
])('%s may import %s', async ([path, specifier]) => {
  expect(await brokenRules(path, `import '${specifier}';`)).toEqual([]);
});

test.for([
  ['src/scene/a.ts', "import './b.js';", ['espalier/cycles']],
  ['src/scene/a.ts', "export type { B } from './b.js';", []],
  ['src/scene/a.ts', "import './types.js';", []],
  ['src/visuals/a.ts', "import '../ui/theme.js';", ['espalier/cycles']],
  ['src/ui/a.ts', "import '../visuals/sprite.js';", []],
  ['components/a.ts', 'node.$flags = 1;', ['no-restricted-syntax']],
  ['demos/x/a.ts', "node['$flags'] = 1;", ['no-restricted-syntax']],
  ['demos/x/a.ts', 'export class A extends B { override $enter(): void {} }', ['no-restricted-syntax']],
  ['src/scene/a.ts', 'node.$flags = 1;', []],
  ['src/input/a.ts', 'window.focus();', ['no-restricted-globals']],
  ['components/a.ts', 'localStorage.clear();', ['no-restricted-globals']],
  ['src/browser/a.ts', 'window.focus();', []],
  ['tests/a.test.ts', 'export type A = any;', ['@typescript-eslint/no-explicit-any']],
  ['src/math/a.ts', 'export function a() {}', ['@typescript-eslint/explicit-function-return-type']],
  ['tests/a.test.ts', 'export function a() {}', []],
])('in %s, `%s` breaks %j', async ([path, text, rules]) => {
  expect(await brokenRules(path, text)).toEqual(rules);
});
