import { CircleShape2D, Color, Node2D, TouchScreenButton } from 'espalier';
import { COLORS } from './art.js';
import { SIZE } from './settings.js';

const RADIUS = 64;

/** A round button that presses an action. It is drawn on touch screens only. */
class Pad extends TouchScreenButton {
  static override className = 'Pad';

  override onDraw(): void {
    if (!this.tree.input.isTouchscreenAvailable()) return;
    const color = Color.from(COLORS.ship);
    const center = { x: RADIUS, y: RADIUS };
    this.drawCircle(center, RADIUS - 6, color.withAlpha(this.isPressed() ? 0.3 : 0.08));
    this.drawCircle(center, RADIUS - 6, color.withAlpha(0.45), false, 2);
    this.drawString(
      this.action.toUpperCase(),
      { x: RADIUS, y: RADIUS + 8 },
      { fontSize: 22, alignment: 'center', color },
    );
  }
}

/** Buttons for the same actions as the keys, under each thumb. */
export function touchControls(): Node2D {
  const shape = CircleShape2D.create({ radius: RADIUS });
  const pad = (action: string, x: number): Pad =>
    Pad.create({ action, shape, passbyPress: true, position: { x: x - RADIUS, y: SIZE.y - 80 - RADIUS } });
  return Node2D.create({ name: 'TouchControls' }, [
    pad('left', 80),
    pad('right', 215),
    pad('thrust', SIZE.x - 215),
    pad('fire', SIZE.x - 80),
  ]);
}
