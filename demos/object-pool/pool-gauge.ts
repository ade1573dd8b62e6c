import { Node2D, Rect2 } from 'espalier';
import type { ObjectPool } from 'espalier/components';
import { INK } from '../garden/art.js';

/** One square for each node that a pool has made, lit while that is in use. */
export class PoolGauge extends Node2D {
  pool: Pick<ObjectPool, 'name' | 'getActiveCount' | 'getAvailableCount'> | null = null;
  uses = 0;

  override onProcess(): void {
    this.queueRedraw();
  }

  override onDraw(): void {
    if (!this.pool) return;
    const active = this.pool.getActiveCount();
    const made = active + this.pool.getAvailableCount();
    this.drawString(
      `${this.pool.name}: ${made} made, ${this.uses} uses`,
      { x: 0, y: 0 },
      { fontSize: 13, color: INK.cream },
    );
    const step = Math.min(14, 196 / made);
    for (let i = 0; i < made; i++)
      this.drawRect(new Rect2(i * step, 8, step - 3, 11), i < active ? INK.gold : '#ffffff2a');
  }
}
