import { Node2D, Rect2 } from 'espalier';
import { INK } from '../garden/art.js';

const LENGTH = 500;

/** A timeline: each emission appears on the left and drifts right. */
export class Lane extends Node2D {
  color = INK.gold;
  marks: { x: number; value: number }[] = [];

  mark(value: number): void {
    this.marks.push({ x: 0, value });
  }

  override onProcess(delta: number): void {
    this.marks = this.marks.filter((mark) => (mark.x += 110 * delta) < LENGTH);
    this.queueRedraw();
  }

  override onDraw(): void {
    this.drawRect(new Rect2(0, -1, LENGTH, 2), '#ffffff22');
    this.drawRect(new Rect2(-1, -9, 2, 18), INK.muted);
    for (const { x, value } of this.marks) {
      this.drawRect(new Rect2(x - 12, -9, 24, 18), this.color);
      this.drawRect(new Rect2(x - 9, -12, 18, 24), this.color);
      this.drawString(String(value), { x, y: 5 }, { fontSize: 15, color: INK.dark, alignment: 'center' });
    }
  }
}
