export { Control } from './control.js';
export type { AccessibilityLive, CursorShape, FocusMode, MouseFilter } from './interaction/modes.js';
export { LabelSettings } from './label-settings.js';
export { Label } from './label.js';
export type { GrowDirection, LayoutPreset, LayoutPresetMode, Side, SizeFlags } from './layout/presets.js';
export type { HorizontalAlignment, VerticalAlignment } from './text/alignment.js';
export type { AutowrapMode, OverrunBehavior } from './text/wrap.js';
export { StyleBox } from './theme/style-box.js';
export { Theme } from './theme/theme.js';
