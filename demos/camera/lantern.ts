import { Node2D, Sprite2D, VisibleOnScreenEnabler2D, type Texture2D } from 'espalier';

/** Bobs only while it is on the screen. */
export class Lantern extends Node2D {
  glow: Texture2D | null = null;

  constructor() {
    super();
    this.addChild(VisibleOnScreenEnabler2D.create({ rect: { x: -40, y: -40, width: 80, height: 80 } }));
  }

  override onReady(): void {
    this.addChild(
      Sprite2D.create({ texture: this.glow, scale: { x: 1.3, y: 1.3 }, modulate: '#ff9a40b0', blendMode: 'add' }),
    );
    const bob = this.createTween().setLoops().setTrans('sine');
    for (const by of [-18, 18])
      bob.tweenProperty(this, 'position:y', by, this.tree.random.randfRange(1.2, 2.2)).asRelative();
  }

  override onDraw(): void {
    const side = [
      { x: 4, y: -10 },
      { x: 8, y: -6 },
      { x: 5, y: 10 },
    ];
    this.drawColoredPolygon([...side, ...side.map(({ x, y }) => ({ x: -x, y })).reverse()], '#ffc46b');
  }
}
