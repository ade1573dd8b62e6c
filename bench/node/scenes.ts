import {
  Area2D,
  CharacterBody2D,
  CircleShape2D,
  CollisionShape2D,
  defineProperties,
  Marker2D,
  type Node,
  Node2D,
  PackedScene,
  parseScene,
  prop,
  Sprite2D,
  stringifyScene,
  Timer,
} from 'espalier';
import { Health, Hurtbox } from 'espalier/components';
import { compare } from '../harness/measure.js';
import { heading, printFigure, printTiming } from '../harness/report.js';

class Enemy extends CharacterBody2D {
  static override className = 'Enemy';
  static override properties = defineProperties<Enemy>({ speed: prop.number(), muzzle: prop.node(Marker2D) });
  speed = 100;
  muzzle: Marker2D | null = null;

  fire(): void {}
}

const shape = CircleShape2D.create({ radius: 12 });

function enemy(): Node {
  const health = Health.create({ maxHealth: 3 });
  const muzzle = Marker2D.create({ name: 'Muzzle', position: { x: 14, y: 0 } });
  const reload = Timer.create({ waitTime: 0.5, autostart: true });
  const root = Enemy.create({ speed: 140, muzzle, collisionLayer: 4 }, [
    Sprite2D.create({ hframes: 4, frame: 2, modulate: { r: 1, g: 0.5, b: 0.5 } }),
    CollisionShape2D.create({ shape }),
    health,
    Hurtbox.create({ health }, [CollisionShape2D.create({ shape })]),
    Node2D.create({ name: 'Gun', rotation: 0.5 }, [muzzle, reload]),
    Area2D.create({ name: 'Sight', collisionMask: 2 }, [CollisionShape2D.create({ shape })]),
  ]);
  root.addToGroup('enemies');
  reload.timeout.connect(root.fire, root, { persist: true });
  return root;
}

function bullet(): Node {
  return Sprite2D.create({ position: { x: 4, y: 0 } });
}

function level(): Node {
  const props = Array.from({ length: 1000 }, (_, i) => Sprite2D.create({ name: `Prop${i}`, position: { x: i, y: i } }));
  return Node2D.create({}, props);
}

for (const [title, build, count] of [
  ['an enemy of 11 nodes', enemy, 1000],
  ['a bullet of one node', bullet, 10_000],
  ['a level of 1,000 sprites', level, 10],
] as const) {
  heading(`scenes: ${title}, ${count} times`);
  const scene = parseScene(stringifyScene(PackedScene.pack(build())), { classes: [Enemy, Health, Hurtbox] });
  const original = build();
  const repeat = (make: () => Node) => () => Array.from({ length: count }, make);
  const times = compare(
    { code: repeat(build), data: repeat(() => scene.instantiate()), duplicate: repeat(() => original.duplicate()) },
    { samples: 12 },
  );
  printTiming('built in code', times.code);
  printTiming('instantiated from data', times.data);
  printTiming('duplicate()', times.duplicate);
  printFigure('data, as a multiple of code', times.data.median / times.code.median, '×', { atMost: 2 });
}
