import { CPUParticles2D, Gradient, Node2D } from 'espalier';
import { Lifetime } from 'espalier/components';
import { ART, INK } from '../garden/art.js';
import { caption } from '../garden/widgets.js';

const FADE = Gradient.create({ offsets: [0.7, 1], colors: ['#ffffff', '#ffffff00'] });

/** A burst of treasure. It reads `level` in `onReady`, so that must be set before it is added. */
export class Reward extends Node2D {
  level = 1;

  override onReady(): void {
    this.addChild(
      CPUParticles2D.create({
        texture: (this.level < 3 ? ART.coin : ART.gem)[0],
        amount: 4 * this.level ** 2,
        oneShot: true,
        explosiveness: 0.8,
        lifetime: 1.2,
        colorRamp: FADE,
        direction: { x: 0, y: -1 },
        spread: 16,
        gravity: { x: 0, y: 420 },
        initialVelocityMin: 260,
        initialVelocityMax: 260 + 50 * this.level,
      }),
    );
    this.addChild(caption(`level = ${this.level}`, 0, 14, { fontColor: INK.gold }));
    this.addChild(Lifetime.create({ duration: 2 }));
  }
}
