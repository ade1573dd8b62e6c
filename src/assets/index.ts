export { AtlasTexture } from './atlas-texture.js';
export { ImageTexture, type ImageSource } from './image-texture.js';
export { AssetError } from './asset-error.js';
export type { Assets } from './assets.js';
export { Font } from './font.js';
export type { LoadOptions } from './load-options.js';
export type { Preloaded, PreloadItem, PreloadList } from './preload.js';
export { TextureAtlas } from './texture-atlas.js';
