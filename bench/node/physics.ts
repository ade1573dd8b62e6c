import {
  Area2D,
  CharacterBody2D,
  CircleShape2D,
  CollisionShape2D,
  Node2D,
  RectangleShape2D,
  RigidBody2D,
  StaticBody2D,
  type Shape2D,
} from 'espalier';
import { createTestGame } from 'espalier/testing';
import Matter from 'matter-js';
import { allocatedBy, compare } from '../harness/measure.js';
import { heading, printFigure, printTiming } from '../harness/report.js';

type Box = [x: number, y: number, width: number, height: number];

const rectangle = (x: number, y: number) => RectangleShape2D.create({ size: { x, y } });
const shaped = (shape: Shape2D) => [CollisionShape2D.create({ shape })];
const wall = ([x, y, width, height]: Box) =>
  StaticBody2D.create({ position: { x, y } }, shaped(rectangle(width, height)));
const BIN: Box[] = [
  [500, 1050, 1200, 100],
  [-50, 0, 100, 2200],
  [1050, 0, 100, 2200],
];

heading('physics: a pile of 1,000 boxes, none asleep, over its first ten seconds');
{
  const places = Array.from({ length: 1000 }, (_, i) => ({
    x: 22 + (i % 40) * 24 + ((i / 40) & 1) * 11 + Math.sin(i),
    y: 980 - Math.floor(i / 40) * 24,
  }));
  const game = createTestGame();
  const shape = rectangle(20, 20);
  for (const box of BIN) game.add(wall(box));
  const boxes = places.map((position) => game.add(RigidBody2D.create({ position, canSleep: false }, shaped(shape))));
  const engine = Matter.Engine.create();
  const bodies = places.map(({ x, y }) => Matter.Bodies.rectangle(x, y, 20, 20));
  Matter.Composite.add(engine.world, [
    ...BIN.map((box) => Matter.Bodies.rectangle(...box, { isStatic: true })),
    ...bodies,
  ]);

  const times = compare(
    { espalier: () => game.step(), matter: () => Matter.Engine.update(engine, 1000 / 60) },
    { samples: 600, warmUp: 0 },
  );
  if (boxes.some(({ position }) => !(position.y < 1000 && position.y > 300))) throw new Error('A box left the pile.');
  printTiming('Espalier, the whole frame', times.espalier);
  printTiming('bare Matter', times.matter);
  printFigure('of bare Matter', times.espalier.median / times.matter.median, '×', { atMost: 1.2 });
  const meanSpeed = (speeds: number[]) => speeds.reduce((sum, speed) => sum + speed) / speeds.length;
  printFigure('mean speed at the end', meanSpeed(boxes.map((box) => box.linearVelocity.length())), 'px/s');
  printFigure('the same in bare Matter', meanSpeed(bodies.map((body) => body.speed * 60)), 'px/s');
}

heading('physics: 100 steps of 50 moving bodies, with and without 10,000 static ones around them');
{
  const scene = (statics: number) => {
    const game = createTestGame();
    const tile = rectangle(16, 16);
    game.add(wall([500, 1050, 1200, 100]));
    // The tiles share the bodies' columns and layer. They are not touched, so both scenes move alike.
    for (let i = 0; i < statics; i++) {
      const row = Math.floor(i / 100);
      const position = { x: (i % 100) * 16 - 300, y: row < 50 ? 1110 + row * 16 : 700 - (row - 50) * 16 };
      game.add(StaticBody2D.create({ position }, shaped(tile)));
    }
    class Hopper extends RigidBody2D {
      override onPhysicsProcess(): void {
        if (this.position.y > 989 && this.linearVelocity.y > -1) this.linearVelocity.y = -300 - this.position.x / 5;
      }
    }
    for (let i = 0; i < 50; i++) {
      const shape = i % 2 ? tile : CircleShape2D.create({ radius: 8 });
      game.add(Hopper.create({ position: { x: i * 20, y: 900 } }, shaped(shape)));
    }
    return () => game.step(100);
  };
  const times = compare({ without: scene(0), with: scene(10_000) }, { samples: 150, warmUp: 30 });
  printTiming('without', times.without);
  printTiming('with', times.with);
  printFigure('added', (times.with.median / times.without.median - 1) * 100, '%', { atMost: 10 });
}

heading('physics: 5,000 moving 8 × 8 areas against 200');
{
  const scene = (type: typeof Node2D) => {
    const game = createTestGame();
    const { random } = game.tree;
    const shape = rectangle(8, 8);
    class Drifter extends type {
      dx = random.randfRange(-100, 100);
      dy = random.randfRange(-100, 100);
      override onProcess(delta: number): void {
        const { position } = this;
        position.set(position.x + this.dx * delta, position.y + this.dy * delta);
        if (position.x < 0 || position.x > 800) this.dx = -this.dx;
        if (position.y < 0 || position.y > 600) this.dy = -this.dy;
      }
    }
    let hits = 0;
    for (let i = 0; i < 5200; i++) {
      const position = { x: random.randfRange(0, 800), y: random.randfRange(0, 600) };
      const node = Drifter.create({ position }, [
        Node2D.create(),
        ...(type === Area2D ? shaped(shape) : [Node2D.create()]),
      ]);
      if (node instanceof Area2D) {
        node.collisionLayer = i < 5000 ? 1 : 2;
        node.collisionMask = i < 5000 ? 2 : 0;
        node.areaEntered.connect(() => hits++);
      }
      game.add(node);
    }
    return { step: () => game.step(), hits: () => hits };
  };
  const areas = scene(Area2D);
  const plain = scene(Node2D);
  const times = compare({ areas: areas.step, plain: plain.step }, { samples: 300, warmUp: 200 });
  if (areas.hits() < 10_000) throw new Error('The areas hardly met.');
  printTiming('areas', times.areas);
  printTiming('the same moves by plain nodes', times.plain);
  printFigure('physics', times.areas.median - times.plain.median, 'ms');
  // A collection throws away code that knew the earlier scenes, so the first frames after one are not steady.
  const steadyBytes = (step: () => void) => {
    globalThis.gc?.();
    for (let i = 0; i < 100; i++) step();
    return allocatedBy(step);
  };
  printFigure('allocated in a frame', steadyBytes(areas.step), 'bytes');
  printFigure('the same by plain nodes', steadyBytes(plain.step), 'bytes');
}

heading('physics: characters with a hurtbox each, running on tiles');
{
  class Walker extends CharacterBody2D {
    direction = 1;
    override onPhysicsProcess(delta: number): void {
      if (this.isOnWall()) this.direction = -this.direction;
      this.velocity.set(80 * this.direction, this.velocity.y + 980 * delta);
      this.moveAndSlide();
    }
  }
  const scene = (count: number) => {
    const game = createTestGame();
    const tile = rectangle(16, 16);
    const body = rectangle(12, 24);
    for (let i = 0; i < count; i++) {
      const [x, y] = [(i % 30) * 160, Math.floor(i / 30) * 80];
      for (let n = 0; n <= 10; n++) {
        game.add(StaticBody2D.create({ position: { x: x + 16 * (n % 10), y: y - (n === 10 ? 16 : 0) } }, shaped(tile)));
      }
      const hurtbox = Area2D.create({ collisionLayer: 4, collisionMask: 8 }, shaped(body));
      game.add(
        Walker.create({ position: { x: x + 80, y: y - 21 }, collisionLayer: 2, direction: -1 }, [
          ...shaped(body),
          hurtbox,
        ]),
      );
    }
    game.add(wall([4800, 1500, 16, 3200]));
    game.add(wall([(count % 30) * 160, Math.floor(count / 30) * 80 - 16, 16, 16]));
    return () => game.step();
  };
  const times = compare({ few: scene(100), many: scene(1000) }, { samples: 200, warmUp: 60 });
  printTiming('100', times.few);
  printTiming('1,000', times.many);
  printFigure('ten times the characters', times.many.median / times.few.median, '×');
}

heading('physics: freeing and adding 500 rigid bodies, and a step');
{
  const churn = (count: number) => {
    const game = createTestGame({ physics: { gravity: { x: 0, y: 0 } } });
    const shape = rectangle(8, 8);
    const spawn = (i: number) =>
      game.add(
        RigidBody2D.create(
          { position: { x: (i % 200) * 20, y: Math.floor(i / 200) * 20 }, sleeping: true },
          shaped(shape),
        ),
      );
    const bodies = Array.from({ length: count }, (_, i) => spawn(i));
    let oldest = 0;
    return () => {
      for (let i = 0; i < 500; i++, oldest = (oldest + 1) % count) {
        bodies[oldest].free();
        bodies[oldest] = spawn(oldest);
      }
      game.step();
    };
  };
  const times = compare({ few: churn(2000), many: churn(20_000) }, { samples: 40 });
  printTiming('of 2,000 asleep', times.few);
  printTiming('of 20,000 asleep', times.many);
  printFigure('ten times the bodies', times.many.median / times.few.median, '×');
}
