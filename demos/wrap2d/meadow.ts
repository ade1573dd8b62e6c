import { Color, Node2D, PhysicsMaterial, Rect2, RigidBody2D, Vector2 } from 'espalier';
import { ScriptedInputSource, Wrap2D } from 'espalier/components';
import { figure, INK } from '../garden/art.js';
import { Runner } from '../garden/runner.js';
import { circle, dusk, ground, painting } from '../garden/scenery.js';
import { button, caption, headline, toggle, toolbar } from '../garden/widgets.js';

const BALL_START = { x: 330, y: 130 };

class Moth extends Node2D {
  override onPhysicsProcess(delta: number): void {
    this.position.y -= 110 * delta;
    this.position.x = 690 + 30 * Math.sin(this.position.y / 43.3);
  }
}

/** A glow of one colour on each pair of edges that lead to each other. */
function edges(): Node2D {
  return painting((pen) => {
    for (let i = 0; i < 6; i++) {
      const [gold, sky] = [INK.gold, INK.sky].map((color) => Color.from(color).withAlpha(0.8 / (1 + i) ** 1.3));
      for (const x of [i * 6, 794 - i * 6]) pen.drawRect(new Rect2(x, 0, 6, 408), gold);
      for (const y of [i * 6, 474 - i * 6]) pen.drawRect(new Rect2(630, y, 120, 6), sky);
    }
  });
}

/** Three things that move in three ways. None of them knows that it wraps. */
export class Meadow extends Node2D {
  readonly runner = Runner.create({ position: { x: 120, y: 388 } }, [
    Wrap2D.create(),
    caption('CharacterBody2D', 0, -46),
  ]);

  readonly ball = RigidBody2D.create(
    { physicsMaterialOverride: PhysicsMaterial.create({ bounce: 0.75 }), linearDamp: 0, angularDamp: 0 },
    [figure('ball'), circle(17), Wrap2D.create()],
  );

  readonly moth = Moth.create({ position: { x: 690, y: 360 } }, [
    figure('moth'),
    caption('Node2D\nwrapVertically', 0, 18),
    Wrap2D.create({ wrapHorizontally: false, wrapVertically: true }),
  ]);

  readonly #ballTag = Node2D.create({}, [caption('RigidBody2D', 0, -44)]);

  override onReady(): void {
    const { input } = this.runner;
    const player = input.source;
    const script = ScriptedInputSource.create({ steps: [{ duration: 1, direction: Vector2.RIGHT }], loop: true });
    input.source = script;
    const buttons = toolbar(
      button('Impulse', () => this.ball.applyCentralImpulse({ x: 380, y: -480 })),
      button('Reset', () => this.resetBall()),
      toggle('Run by itself', true, (on) => (input.source = on ? script : player)),
    );
    const scenery = [
      dusk(),
      ground(-120, 408, 1040, 72),
      edges(),
      headline('One Wrap2D child, whatever moves the parent'),
    ];
    for (const node of [...scenery, this.runner, this.ball, this.#ballTag, this.moth, buttons]) this.addChild(node);
    this.resetBall();
  }

  override onProcess(): void {
    this.#ballTag.position = this.ball.position;
  }

  resetBall(): void {
    Object.assign(this.ball, { position: BALL_START, linearVelocity: { x: 90, y: 0 }, angularVelocity: 0 });
  }
}
