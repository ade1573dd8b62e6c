export * from './math/index.js';
export * from './signals/index.js';
export * from './scene/index.js';
export * from './game/index.js';
export * from './visuals/index.js';
export * from './assets/index.js';
export * from './input/index.js';
