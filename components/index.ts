export { Health } from './health.js';
export { Hitbox } from './hitbox.js';
export { Hurtbox } from './hurtbox.js';
export { SceneSpawner } from './scene-spawner.js';
export { Wrap2D } from './wrap2d.js';
export { Saveable } from 'espalier';
