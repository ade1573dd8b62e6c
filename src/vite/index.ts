export { espalier, type EspalierPluginOptions } from './plugin.js';
