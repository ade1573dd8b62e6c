import {
  Area2D,
  CircleShape2D,
  CollisionShape2D,
  Label,
  Node2D,
  PackedScene,
  Vector2,
  type GameOptions,
} from 'espalier';
import { Wrap2D } from 'espalier/components';
import { Steering } from './steering.js';

const RADIUS = 16;

/** A coloured disc that notices the others. */
class Disc extends Area2D {
  color = 'white';

  constructor() {
    super();
    this.addChild(CollisionShape2D.create({ shape: CircleShape2D.create({ radius: RADIUS }) }));
  }

  override onDraw(): void {
    this.drawCircle(Vector2.ZERO, RADIUS, this.color);
  }
}

/** The scene: steer the player onto the coin. It needs no browser, so a test can play it. */
export class Level extends Node2D {
  score = 0;

  readonly coin = this.addChild(Disc.create({ name: 'Coin', color: 'gold', position: { x: 600, y: 300 } }));
  readonly player = this.addChild(
    Disc.create({ name: 'Player', color: '#73eff7', position: { x: 200, y: 300 } }, [
      Steering.create(),
      Wrap2D.create({ wrapVertically: true }),
    ]),
  );
  readonly label = this.addChild(
    Label.create({ text: 'Arrow keys or WASD', fontSize: 24, position: { x: 20, y: 16 } }),
  );

  override onReady(): void {
    this.coin.areaEntered.connect(this.collect, this);
  }

  private collect(): void {
    const { random } = this.tree;
    this.label.text = `Score: ${++this.score}`;
    this.coin.position = { x: random.randfRange(50, 750), y: random.randfRange(80, 550) };
    this.coin.resetPhysicsInterpolation();
  }
}

/** What the page and the test share. */
export const options: GameOptions = {
  size: { x: 800, y: 600 },
  background: '#1a1c2c',
  scene: PackedScene.define(() => Level.create()),
  actions: {
    left: ['KeyA', 'ArrowLeft'],
    right: ['KeyD', 'ArrowRight'],
    up: ['KeyW', 'ArrowUp'],
    down: ['KeyS', 'ArrowDown'],
  },
};
