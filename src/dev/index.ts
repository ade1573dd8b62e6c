export { showErrorOverlay } from './error-overlay.js';
export { prepareInspector } from './restart.js';
/** @internal */
export { DevClient as $DevClient } from './dev-client.js';
