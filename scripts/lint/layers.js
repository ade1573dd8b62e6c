import { isBuiltin } from 'node:module';
import { importRule } from './imports.js';

export const FEATURES = [
  'input',
  'assets',
  'storage',
  'serialization',
  'animation',
  'audio',
  'visuals',
  'ui',
  'loading',
  'tilemap',
  'navigation',
  'physics',
  'events',
  'catalog',
];

const BELOW_GAME = ['math', 'signals', 'scene', ...FEATURES];
const CORE = [...BELOW_GAME, 'game'];

/** What each part of `src/` may import besides itself. */
const MAY_IMPORT = {
  math: [],
  signals: [],
  scene: ['math', 'signals'],
  ...Object.fromEntries(FEATURES.map((feature) => [feature, BELOW_GAME])),
  game: BELOW_GAME,
  'index.ts': CORE,
  formats: [...CORE, 'index.ts'],
  testing: [...CORE, 'index.ts', 'formats'],
  browser: [...CORE, 'index.ts'],
  replay: [...CORE, 'browser'],
  dev: [...CORE, 'browser', 'replay'],
  inspector: [...CORE, 'index.ts', 'formats', 'browser', 'testing', 'replay', 'dev'],
  vite: [],
};

/** Packages that stay behind an adapter. */
const ONLY_IN = { 'matter-js': 'src/physics/matter/', 'pixi.js': 'src/browser/pixi/' };

/** The folder of `src/` that holds a path. */
export function layerOf(path) {
  return path.startsWith('src/') ? path.split('/')[1] : undefined;
}

function sourceProblem(path, { specifier, target }) {
  const layer = layerOf(path);
  if (!Object.hasOwn(MAY_IMPORT, layer)) return `src/${layer} has no layer. Give it one in scripts/lint/layers.js.`;
  if (!target) {
    const [name] = specifier.split('/');
    if (name === 'espalier') return 'Inside src/, import by relative path.';
    if (ONLY_IN[name] && !path.startsWith(ONLY_IN[name])) return `Only ${ONLY_IN[name]} may import ${name}.`;
    if (isBuiltin(specifier) && layer !== 'testing')
      return "This runs in browsers: only src/testing/ may import Node's modules.";
    return undefined;
  }
  if (path.startsWith('src/physics/collision/')) {
    return /^src\/(math|physics\/collision)\//.test(target)
      ? undefined
      : 'src/physics/collision/ may import only math.';
  }
  const allowed = [...new Set([layer, ...MAY_IMPORT[layer]])];
  return allowed.includes(layerOf(target)) ? undefined : `src/${layer} may import only ${allowed.join(', ')}.`;
}

/** Imports point one way, and components and demos use only what users can. */
export const layers = importRule((path, imported) => {
  const { specifier, target } = imported;
  if (path.startsWith('components/')) {
    const allowed = specifier === 'espalier' || target?.startsWith('components/');
    return allowed ? undefined : "A component may import only 'espalier' and other files of components/.";
  }
  if (path.startsWith('demos/')) {
    const allowed =
      /^(espalier(\/(components|testing|formats|browser|inspector|replay|dev))?|pixi\.js)$/.test(specifier) ||
      target?.startsWith('demos/');
    return allowed ? undefined : "A demo may import only the public entries, 'pixi.js' and other files of demos/.";
  }
  return sourceProblem(path, imported);
});
