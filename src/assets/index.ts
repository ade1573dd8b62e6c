export { AtlasTexture } from './atlas-texture.js';
export { ImageTexture, type ImageSource } from './image-texture.js';
