import { AnimatedSprite2D, Sprite2D } from 'espalier';
import { Hitbox } from 'espalier/components';
import { Fox } from './fox.js';
import { caption, theme } from './look.js';
import { box, picture, sheet } from './parts.js';
import { LAYER } from './settings.js';
import { playSound } from './sounds.js';
import { Trigger } from './trigger.js';

/** It has no children of its own, so it takes its picture and shape from its tile in Tiled. */
export class Thorns extends Hitbox {
  static override className = 'Thorns';

  constructor() {
    super();
    this.damage = 1;
    this.hitInterval = 0.5;
    this.collisionLayer = 0;
    this.collisionMask = LAYER.foxHurtbox;
  }
}

/** Throws a fox that lands on it high into the air. */
export class Mushroom extends Trigger {
  static override className = 'Mushroom';

  /** In pixels. A custom property in Tiled can set it. */
  bounceHeight = 116;
  readonly #cap = this.addChild(AnimatedSprite2D.create({ offset: { x: 0, y: -10 } }));

  override onReady(): void {
    this.#cap.spriteFrames = sheet(this, 'mushroom', 3, {
      default: { frames: [0, 1, 2, 1, 0], speed: 18, loop: false },
    });
    this.addChild(box(20, 12));
  }

  override onPhysicsProcess(): void {
    const [fox] = this.getOverlappingBodies();
    if (!(fox instanceof Fox) || !fox.isFalling()) return;
    fox.bounce(this.bounceHeight);
    this.#cap.play();
    playSound(this, 'spring');
  }
}

/** Shows its `text`, a custom property in Tiled, while the fox is near. */
export class Signpost extends Trigger {
  static override className = 'Signpost';

  text = '';

  override onReady(): void {
    this.addChild(Sprite2D.create({ texture: picture(this, 'sign'), offset: { x: 0, y: -9 } }));
    this.addChild(box(64, 64));
    const words = this.addChild(caption(this.text));
    words.theme = theme(this);
    words.zIndex = 2;
    words.position = { x: -words.size.x / 2, y: -50 };
    words.modulate.a = 0;
    const fade = (alpha: number): unknown => this.createTween().tweenProperty(words, 'modulate:a', alpha, 0.2);
    this.bodyEntered.connect(() => fade(1), this);
    this.bodyExited.connect(() => fade(0), this);
  }
}
