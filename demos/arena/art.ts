import { AnimatedSprite2D, Sprite2D, SpriteFrames, Texture2D, type Node } from 'espalier';
import { DEPTH } from './settings.js';

const NAMES = [
  ...['radish', 'ant', 'snail', 'beetle', 'toad'],
  ...['garden', 'hedge', 'bed', 'crate', 'pot', 'pumpkin', 'mound'],
  ...['shooter', 'pea', 'spit', 'berry', 'chilli', 'puffball'],
  ...['logo', 'hero', 'horde', 'heart', 'shadow', 'dot', 'splat'],
] as const;

export type ArtName = (typeof NAMES)[number];

/** What to load before the game starts. */
export const ART_FILES = NAMES.map((name) => `${name}.svg`);

/** The files are twice the size at which they are shown, to stay sharp on a large screen. */
const HALF = { x: 0.5, y: 0.5 };

export function texture(user: Node, name: ArtName): Texture2D {
  return user.tree.assets.get(`${name}.svg`, Texture2D);
}

/** A sprite that finds its texture by name. */
export class Picture extends Sprite2D {
  static override className = 'Picture';

  art: ArtName = 'dot';

  constructor() {
    super();
    this.scale = HALF;
  }

  override onEnterTree(): void {
    this.texture = texture(this, this.art);
  }
}

/** A creature's animations. Every sheet has four steps of a walk, and then two poses. */
export class Figure extends AnimatedSprite2D {
  static override className = 'Figure';

  art: ArtName = 'radish';

  constructor() {
    super();
    this.scale = HALF;
  }

  override onReady(): void {
    const animations = {
      walk: { frames: [0, 1, 2, 3], speed: 10 },
      idle: { frames: [4, 5], speed: 3 },
      windUp: { frames: [4] },
      followThrough: { frames: [5] },
    };
    this.spriteFrames = SpriteFrames.fromSheet(texture(this, this.art), { hframes: 6 }, animations);
    this.play('walk');
  }
}

/** The shadow of something that is `radius` from its middle to the ground. */
export function shadow(radius: number): Picture {
  const scale = { x: radius / 28, y: radius / 28 };
  return Picture.create({ art: 'shadow', scale, position: { x: 0, y: radius * 0.8 }, zIndex: DEPTH.marks });
}
