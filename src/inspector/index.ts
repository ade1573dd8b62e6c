export { openInspector, type Inspector, type InspectorOptions } from './inspector.js';
