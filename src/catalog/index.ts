export { parseResource, parseScene, type ParseOptions } from './parse.js';
