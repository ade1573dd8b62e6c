import { Control, Theme, Vector2, VirtualJoystick } from 'espalier';
import { TouchPad } from '../shared/touch-pad.js';
import { COLORS, SIZE } from './settings.js';

const CORNER = { x: 360, y: 300 };

/** A stick for each thumb, which goes to where it lands in its corner, and buttons to dash and pause. */
export class TouchControls extends Control {
  static override className = 'TouchControls';

  constructor() {
    super();
    this.anchorsPreset = 'fullRect';
    this.mouseFilter = 'ignore';
    this.theme = Theme.create({ accentColor: COLORS.gold, surfaceColor: COLORS.ink, fontColor: COLORS.cream });
    this.#addStick(0, ['left', 'right', 'up', 'down']);
    this.#addStick(SIZE.x - CORNER.x, ['aimLeft', 'aimRight', 'aimUp', 'aimDown']);
    this.addChild(
      TouchPad.create({ action: 'dash', arrow: Vector2.RIGHT, radius: 42, position: { x: SIZE.x - 70, y: 255 } }),
    );
    this.addChild(TouchPad.create({ action: 'pause', radius: 26, position: { x: SIZE.x - 70, y: 135 } }));
  }

  #addStick(x: number, [actionLeft, actionRight, actionUp, actionDown]: string[]): void {
    const stick = VirtualJoystick.create({
      joystickMode: 'following',
      visibilityMode: 'touchscreenOnly',
      joystickSize: 120,
      position: { x, y: SIZE.y - CORNER.y },
      size: CORNER,
      modulate: '#ffffff70',
      actionLeft,
      actionRight,
      actionUp,
      actionDown,
    });
    this.addChild(stick);
  }
}
