export * from './math/index.js';
export * from './signals/index.js';
export * from './scene/index.js';
export * from './game/index.js';
