import {
  Color,
  CPUParticles2D,
  Curve,
  Gradient,
  Node2D,
  Sprite2D,
  Timer,
  Vector2,
  type InputEvent,
  type Node,
  type Vector2Like,
} from 'espalier';
import { drawing, glowTexture } from './art.js';

/** Flames and embers that add their light together, over two logs. */
export function campfire(): Node[] {
  const texture = glowTexture();
  const rising = {
    texture,
    position: { x: 0, y: 68 },
    direction: Vector2.UP,
    preprocess: 2,
    blendMode: 'add',
  } as const;
  const light = Sprite2D.create({
    texture,
    position: { x: 0, y: 20 },
    scale: { x: 4.4, y: 3.2 },
    modulate: '#ff702060',
  });
  const logs = drawing((pen) => {
    pen.drawLine({ x: -46, y: 92 }, { x: 38, y: 70 }, '#4e2c1c', 15);
    pen.drawLine({ x: -38, y: 70 }, { x: 46, y: 92 }, '#6b3d24', 15);
  });
  const flames = CPUParticles2D.create({
    ...rising,
    amount: 110,
    lifetime: 1.1,
    lifetimeRandomness: 0.4,
    emissionShape: 'rectangle',
    emissionRectExtents: { x: 24, y: 4 },
    spread: 12,
    gravity: { x: 0, y: -170 },
    initialVelocityMin: 20,
    initialVelocityMax: 60,
    radialAccelMin: -50,
    radialAccelMax: -30,
    scaleAmountMin: 0.7,
    scaleAmountMax: 1.1,
    scaleAmountCurve: Curve.fromValues([0.6, 1, 0.7, 0.2]),
    colorRamp: Gradient.create({
      offsets: [0, 0.15, 0.5, 1],
      colors: ['#ffd06000', '#ff9a30b0', '#ff4a10b0', '#a0103000'],
    }),
  });
  const embers = CPUParticles2D.create({
    ...rising,
    amount: 26,
    lifetime: 2,
    spread: 30,
    gravity: { x: 0, y: -15 },
    initialVelocityMin: 50,
    initialVelocityMax: 90,
    tangentialAccelMin: -30,
    tangentialAccelMax: 30,
    scaleAmountMin: 0.08,
    scaleAmountMax: 0.16,
    colorRamp: Gradient.create({ colors: ['#fff2b0', '#ffb040', '#ff400000'] }),
  });
  return [light, logs, flames, embers];
}

/** One-shot bursts that free themselves. */
export class Fireworks extends Node2D {
  readonly #texture = glowTexture(16);

  override onReady(): void {
    this.addChild(Timer.create({ waitTime: 0.5, autostart: true })).timeout.connect(this.launch, this);
    this.launch();
  }

  override onUnhandledInput(event: InputEvent): void {
    // Under the scene, so that the card's edge does not cut it off.
    if (event.isActionPressed('burst')) this.tree.currentScene?.addChild(this.burst(this.getGlobalMousePosition()));
  }

  private launch(): void {
    const { random } = this.tree;
    this.addChild(this.burst({ x: random.randfRange(-80, 80), y: random.randfRange(-45, 20) }));
  }

  private burst(position: Vector2Like): CPUParticles2D {
    const color = Color.fromHsv(this.tree.random.randf(), 0.65, 1);
    const sparks = CPUParticles2D.create({
      position,
      texture: this.#texture,
      blendMode: 'add',
      amount: 160,
      oneShot: true,
      explosiveness: 1,
      lifetime: 1.7,
      lifetimeRandomness: 0.4,
      spread: 180,
      gravity: { x: 0, y: 55 },
      initialVelocityMin: 25,
      initialVelocityMax: 105,
      dampingMin: 45,
      dampingMax: 55,
      particleFlagAlignY: true,
      splitScale: true,
      scaleCurveX: Curve.fromValues([0.55, 0.35]),
      scaleCurveY: Curve.fromValues([1.8, 0.8, 0.5]),
      hueVariationMax: 0.1,
      colorRamp: Gradient.create({ offsets: [0, 0.15, 0.7, 1], colors: ['white', color, color, color.withAlpha(0)] }),
    });
    sparks.finished.connect(sparks.queueFree, sparks);
    return sparks;
  }
}
