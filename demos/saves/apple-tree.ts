import { defineProperties, lerp, Node2D, prop, TAU, Vector2 } from 'espalier';
import { Saveable } from 'espalier/components';

const SECONDS_TO_RIPEN = 10;
const LEAVES = ['#2f6b3c', '#3b7a38', '#2c6650'];
const APPLES = ['#e5484d', '#f2c14e', '#f0803c'];

export class AppleTree extends Node2D {
  static override className = 'AppleTree';
  static override properties = defineProperties<AppleTree>({
    growth: prop.number({ min: 0, max: 1 }),
    variety: prop.integer({ min: 0, max: 2 }),
  });

  growth = 0;
  variety = 0;

  constructor() {
    super();
    // This is all it takes: a load restores the exported properties, and plants or fells the tree if need be.
    this.addChild(Saveable.create());
  }

  isRipe(): boolean {
    return this.growth >= 1;
  }

  override onProcess(delta: number): void {
    this.growth = Math.min(1, this.growth + delta / SECONDS_TO_RIPEN);
    this.queueRedraw();
  }

  override onDraw(): void {
    const size = lerp(9, 34, Math.min(1, this.growth / 0.6));
    const crown = new Vector2(0, -size * 1.5);
    this.drawCircle({ x: 0, y: 0 }, size * 0.4, '#00000028');
    this.drawLine({ x: 0, y: 0 }, crown, '#6b4630', size * 0.3);
    for (let i = 0; i < 5; i++) {
      this.drawCircle(
        crown.add(Vector2.fromAngle((i * TAU) / 5 + 0.95).scaled(size * 0.5)),
        size * 0.58,
        LEAVES[this.variety],
      );
    }
    this.drawCircle(crown.add({ x: -size * 0.2, y: -size * 0.25 }), size * 0.5, '#ffffff14');
    if (this.growth < 0.7) return;
    for (let i = 0; i < 5; i++) {
      const place = crown.add(Vector2.fromAngle(i * 2.4 + this.variety).scaled(9 + i * 4));
      this.drawCircle(place, this.isRipe() ? 5 : 2.5, this.isRipe() ? APPLES[this.variety] : '#ffe3ee');
    }
  }
}
