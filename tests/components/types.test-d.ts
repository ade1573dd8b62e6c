import { Marker2D, PackedScene, Timer, type Node } from 'espalier';
import {
  Health,
  Hurtbox,
  SceneSpawner,
  ObjectPool,
  Projectile,
  State,
  StateMachine,
  type StateKey,
} from 'espalier/components';
import { expectTypeOf, test } from 'vitest';

const scene = PackedScene.define(() => Marker2D.create());

test('a spawner is typed by its scene', () => {
  expectTypeOf(SceneSpawner.create({ scene, spawnTopLevel: true }).spawn()).toEqualTypeOf<Marker2D>();
  expectTypeOf(SceneSpawner.create().instantiate()).toEqualTypeOf<Node>();
  expectTypeOf(SceneSpawner.create<Timer>().spawn()).toEqualTypeOf<Timer>();
  // @ts-expect-error misspelt
  SceneSpawner.create({ scene, topLevl: true });
});

test('a subclass of a spawner keeps its own type', () => {
  class Gun extends SceneSpawner<Marker2D> {
    ammo = 3;
  }
  class Plain extends SceneSpawner {
    rate = 1;
  }
  expectTypeOf(Gun.create({ scene })).toEqualTypeOf<Gun>();
  expectTypeOf(Plain.create({ scene })).toEqualTypeOf<Plain>();
  // @ts-expect-error the wrong scene
  Gun.create({ scene: PackedScene.define(() => Timer.create()) });
});

test('wiring is checked', () => {
  Hurtbox.create({ health: Health.create() });
  // @ts-expect-error not a Health
  Hurtbox.create({ health: Timer.create() });
  // @ts-expect-error the amount is a number
  Health.create().damaged.connect((amount: string) => amount);
});

test('a pool is typed by its scene, and a spawner by its pool', () => {
  const pool = ObjectPool.create({ scene: PackedScene.define(() => Projectile.create()) });
  expectTypeOf(pool.acquire()).toEqualTypeOf<Projectile | null>();
  expectTypeOf(SceneSpawner.create({ pool }).spawn()).toEqualTypeOf<Projectile>();
  // @ts-expect-error It takes back only its own kind.
  pool.release(pool);
});

test('a transition is typed by the state that it enters', () => {
  class Stunned extends State {
    override enter(_seconds: number): void {}
  }
  class Idle extends State {}
  const machine = StateMachine.create();
  machine.transitionTo(Stunned, 0.5);
  machine.transitionTo(Stunned.create(), 0.5);
  machine.transitionTo(Idle);
  machine.transitionTo('Stunned', 'anything');
  machine.transitionTo(Idle as StateKey);
  // @ts-expect-error not a number
  machine.transitionTo(Stunned, 'oops');
  // @ts-expect-error it needs its seconds
  Idle.create().transitionTo(Stunned);
});
