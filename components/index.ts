export { Health } from './health.js';
export { SceneSpawner } from './scene-spawner.js';
export { Wrap2D } from './wrap2d.js';
