import { Animation, AnimationPlayer, CPUParticles2D, Gradient, Node2D, Vector2 } from 'espalier';
import { drawing } from '../visuals/art.js';

const FLOOR = 62;

function bounce(): Animation {
  return Animation.create({
    length: 1.2,
    loopMode: 'linear',
    tracks: [
      {
        path: 'Ball:position:y',
        keys: [
          { time: 0, value: -50, transition: 2 },
          { time: 0.52, value: FLOOR },
          { time: 0.68, value: FLOOR, transition: 0.5 },
        ],
      },
      {
        path: 'Ball:scale',
        keys: [
          { time: 0, value: { x: 1, y: 1 }, transition: 2 },
          { time: 0.52, value: { x: 0.82, y: 1.2 } },
          { time: 0.6, value: { x: 1.5, y: 0.55 } },
          { time: 0.72, value: { x: 0.82, y: 1.2 }, transition: 0.5 },
        ],
      },
      {
        path: 'Ball:modulate',
        keys: [
          { time: 0, value: '#ff7a9c' },
          { time: 0.6, value: '#ffd479' },
        ],
      },
      { type: 'method', path: 'Dust', keys: [{ time: 0.54, value: { method: 'restart' } }] },
    ],
  });
}

/** A keyframed bounce, over its timeline. */
export class Bouncer extends Node2D {
  readonly #player = AnimationPlayer.create({ autoplay: 'bounce' });

  constructor() {
    super();
    const ball = (pen: Node2D): void => {
      pen.drawCircle({ x: 0, y: -24 }, 24, '#e8e8e8');
      pen.drawCircle({ x: -4, y: -28 }, 17, 'white');
    };
    this.addChild(drawing(ball, { name: 'Ball' }));
    this.addChild(
      CPUParticles2D.create({
        name: 'Dust',
        position: { x: 0, y: FLOOR },
        emitting: false,
        oneShot: true,
        explosiveness: 1,
        amount: 24,
        lifetime: 0.45,
        direction: Vector2.UP,
        spread: 75,
        gravity: { x: 0, y: 300 },
        initialVelocityMin: 130,
        initialVelocityMax: 220,
        scaleAmountMin: 2,
        scaleAmountMax: 5,
        colorRamp: Gradient.create({ colors: ['#ffd479', '#ffd47900'] }),
      }),
    );
    this.addChild(this.#player).addAnimation('bounce', bounce());
  }

  override onProcess(): void {
    this.queueRedraw();
  }

  override onDraw(): void {
    const { tracks, length } = this.#player.getAnimation('bounce');
    const xOf = (time: number): number => (time / length) * 240 - 120;
    this.drawLine({ x: -120, y: FLOOR + 2 }, { x: 120, y: FLOOR + 2 }, '#2a3158', 4);
    tracks.forEach(({ keys, type }, row) => {
      const y = 78 + row * 8;
      this.drawLine({ x: -120, y }, { x: 120, y }, '#2a3158');
      for (const { time } of keys) this.drawCircle({ x: xOf(time), y }, 2.5, type === 'method' ? '#ffd479' : '#7fb8ff');
    });
    const x = xOf(this.#player.currentAnimationPosition);
    this.drawLine({ x, y: 73 }, { x, y: 107 }, 'white', 1.5);
  }
}
