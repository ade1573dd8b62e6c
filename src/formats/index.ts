export { loadTiledMap, type TiledMapOptions } from './tiled/load-tiled-map.js';
export { loadAseprite } from './aseprite/load-aseprite.js';
export { loadGodotResource, loadGodotScene, type GodotOptions } from './godot/load-godot-scene.js';
export { parseGodotProject, type GodotProject } from './godot/parse-godot-project.js';
