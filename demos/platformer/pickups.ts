import { AnimatedSprite2D, Sprite2D, type Node, type Node2D } from 'espalier';
import { Health, Pickup } from 'espalier/components';
import { burst } from './effects.js';
import { box, Glow, picture, sheet } from './parts.js';
import { COLORS, LAYER } from './settings.js';
import { playSound } from './sounds.js';

/** Lets the fox collect a pickup, which bobs out of step with its neighbours. */
function setUp(pickup: Pickup, sprite: Node2D): void {
  pickup.collisionLayer = 0;
  pickup.collisionMask = LAYER.fox;
  pickup.addChild(box(14, 16, -8));
  pickup.addChild(sprite).addChild(Glow.create({ radius: 13, showBehindParent: true }));
  const bob = sprite.createTween().setLoops().setTrans('sine');
  for (const y of [-2, 2]) bob.tweenProperty(sprite, 'position:y', y, 0.7);
  bob.customStep((pickup.position.x / 90) % 1.4);
}

export class Firefly extends Pickup {
  static override className = 'Firefly';

  override onReady(): void {
    const spriteFrames = sheet(this, 'firefly', 2, { fly: { frames: [0, 1], speed: 9 } });
    setUp(this, AnimatedSprite2D.create({ spriteFrames, autoplay: 'fly' }));
    this.pickedUp.connect(this.#sparkle, this);
  }

  #sparkle(): void {
    burst(this, COLORS.gold, 10, 55);
    playSound(this, 'firefly');
  }
}

export class Heart extends Pickup {
  static override className = 'Heart';

  override onReady(): void {
    setUp(this, Sprite2D.create({ texture: picture(this, 'heart'), hframes: 2 }));
    this.pickedUp.connect(this.#heal, this);
  }

  #heal(collector: Node): void {
    collector.requireComponent(Health).heal(1);
    burst(this, '#ff6b6b', 12, 60);
    playSound(this, 'heart');
  }
}
