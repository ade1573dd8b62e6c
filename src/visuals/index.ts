export { Polygon2D } from './polygon2d.js';
export { Sprite2D } from './sprite2d.js';
export { Camera2D, type CameraAnchorMode } from './camera2d.js';
export { CanvasModulate } from './canvas-modulate.js';
export { Parallax2D } from './parallax2d.js';
export { VisibleOnScreenEnabler2D, type EnableMode } from './visible-on-screen-enabler2d.js';
export { VisibleOnScreenNotifier2D } from './visible-on-screen-notifier2d.js';
export { FilterGroup2D, type PixiFilter } from './filter-group2d.js';
export { PixiHost2D, type PixiObject } from './pixi-host2d.js';
