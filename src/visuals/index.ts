export { Polygon2D } from './polygon2d.js';
export { Sprite2D } from './sprite2d.js';
