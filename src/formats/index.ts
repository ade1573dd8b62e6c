export { loadTiledMap, type TiledMapOptions } from './tiled/load-tiled-map.js';
