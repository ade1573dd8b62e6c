import { Marker2D, PackedScene, Timer, type Node } from 'espalier';
import { Health, Hurtbox, SceneSpawner, ObjectPool, Projectile } from 'espalier/components';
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
