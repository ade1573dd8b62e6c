import { CircleShape2D, Color, TouchScreenButton, Vector2 } from 'espalier';

/** A round button, centred on its position, that holds an action. It is drawn on touch screens only. */
export class TouchPad extends TouchScreenButton {
  static override className = 'TouchPad';

  radius = 24;
  /** Which way its arrow points. Without one it shows the two bars of a pause button. */
  arrow: Readonly<Vector2> | null = null;

  override onEnterTree(): void {
    // Thumbs are not exact, so it reaches past what is drawn.
    this.shape = CircleShape2D.create({ radius: this.radius * 1.2 });
    this.shapeCentered = false;
  }

  override onDraw(): void {
    if (!this.tree.input.isTouchscreenAvailable()) return;
    const { radius, arrow } = this;
    const ink = Color.WHITE.withAlpha(0.75);
    const size = radius * 0.4;
    this.drawCircle(Vector2.ZERO, radius, Color.WHITE.withAlpha(this.isPressed() ? 0.4 : 0.14));
    this.drawCircle(Vector2.ZERO, radius, ink.withAlpha(0.4), false, radius / 20);
    if (arrow) {
      const corners = [0, 2.2, -2.2].map((angle) => arrow.rotated(angle).scaled(size));
      this.drawColoredPolygon(corners, ink);
    } else {
      for (const x of [-size / 2, size / 2]) this.drawLine({ x, y: -size }, { x, y: size }, ink, size / 2);
    }
  }
}
