import { CollisionShape2D, RectangleShape2D, Sprite2D, SpriteFrames, Texture2D, Vector2, type Node } from 'espalier';

/** A box that stands on its parent's origin, or `lift` pixels above it. */
export function box(width: number, height: number, lift = 0): CollisionShape2D {
  const shape = RectangleShape2D.create({ size: { x: width, y: height } });
  return CollisionShape2D.create({ shape, position: { x: 0, y: -lift - height / 2 } });
}

/** One of the pictures that `loadLevels` has loaded. */
export function picture(user: Node, name: string): Texture2D {
  return user.tree.assets.get(`${name}.png`, Texture2D);
}

/** Animations from a picture that is a row of `hframes` frames. */
export function sheet(
  user: Node,
  name: string,
  hframes: number,
  animations: Parameters<typeof SpriteFrames.fromSheet>[2],
): SpriteFrames {
  return SpriteFrames.fromSheet(picture(user, name), { hframes }, animations);
}

/** A flickering pool of light. */
export class Glow extends Sprite2D {
  static override className = 'Glow';

  radius = 32;

  override onReady(): void {
    const size = Vector2.ONE.scaled(this.radius / 32);
    this.texture = picture(this, 'glow');
    this.blendMode = 'add';
    this.scale = size;
    const flicker = this.createTween().setLoops().setTrans('sine');
    flicker.tweenProperty(this, 'scale', size.scaled(0.88), 0.5);
    flicker.tweenProperty(this, 'scale', size, 0.7);
  }
}
