import { existsSync, readdirSync } from 'node:fs';
import { join, sep } from 'node:path';
import { briefly, eagerTargets, importRule } from './imports.js';
import { FEATURES, layerOf } from './layers.js';

/** The shortest route from `start` to `goal`, with both ends. */
function route(start, goal, neighbours) {
  const routes = new Map([[start, [start]]]);
  for (const [place, soFar] of routes) {
    if (place === goal) return soFar;
    for (const next of neighbours(place)) if (!routes.has(next)) routes.set(next, [...soFar, next]);
  }
  return undefined;
}

const featuresLoadedBy = briefly((root, feature) => {
  if (!existsSync(join(root, 'src', feature))) return [];
  return readdirSync(join(root, 'src', feature), { recursive: true })
    .flatMap((file) => eagerTargets(root, `src/${feature}/${file.replaceAll(sep, '/')}`))
    .map(layerOf)
    .filter((layer) => FEATURES.includes(layer));
});

/** No file, and no feature, loads itself by way of others. Type-only and dynamic imports do not count. */
export const cycles = importRule((path, { eager, target }, root) => {
  if (!eager || !target) return undefined;
  const files = route(target, path, (file) => eagerTargets(root, file));
  if (files) return `Import cycle: ${[path, ...files].join(' → ')}. Use \`import type\`, or move the shared part down.`;

  const [from, to] = [layerOf(path), layerOf(target)];
  if (from === to || !FEATURES.includes(from) || !FEATURES.includes(to)) return undefined;
  const features = route(to, from, (feature) => featuresLoadedBy(root, feature));
  return features && `Cycle between features: ${[from, ...features].join(' → ')}. Make the imports point one way.`;
});
