import { Node2D } from 'espalier';
import * as components from 'espalier/components';
import { describe, expect, test } from 'vitest';
import { captureWarnings, mount, poolOf, startGame } from './support.js';

const { Bumpable, Cooldown, HitFlash, Lifetime, Respawner, Shake, SpeedBoost, Stats } = components;

/** Each starts something that lasts half a second, and tells whether that is going on. */
const TIMED = {
  SpeedBoost: [() => SpeedBoost.create(), (it) => it.boost(100, 0.5), (it) => it.extraSpeed > 0],
  Bumpable: [() => Bumpable.create(), (it) => it.bump({ x: 1, y: 0 }, 100, 0.5), (it) => it.velocity.x > 0],
  Cooldown: [() => Cooldown.create({ duration: 0.5 }), (it) => it.trigger(), (it) => !it.isReady()],
  Shake: [() => Shake.create(), (it) => it.shake(5, 0.5), (it) => it.isShaking() || it.parent.position.x !== 0],
  HitFlash: [() => HitFlash.create({ duration: 0.5 }), (it) => it.flash(), (it) => it.parent.modulate.r !== 1],
  Respawner: [() => Respawner.create({ delay: 0.5 }), (it) => it.respawn(), (it) => !it.parent.visible],
  Stats: [
    () => Stats.create({ values: { attack: 1 } }),
    (it) => it.addModifier({ stat: 'attack', add: 1, duration: 0.5 }),
    (it) => it.getStat('attack') === 2,
  ],
  Lifetime: [() => Lifetime.create({ duration: 0.5 }), () => {}, (it) => !it.isFreed()],
};

describe.each(Object.keys(TIMED))('%s', (name) => {
  const [make, start, isGoing] = TIMED[name];
  const begin = () => {
    const game = startGame();
    const it = mount(game, make());
    start(it);
    const endsIn = (ticks) => {
      game.step(ticks - 1);
      expect(isGoing(it)).toBe(true);
      game.step(1);
      expect(isGoing(it)).toBe(false);
    };
    return { game, it, endsIn };
  };

  test('lasts its time to the tick', () => begin().endsIn(30));

  test('follows the time scale', () => {
    const { game, endsIn } = begin();
    game.tree.timeScale = 0.5;
    endsIn(60);
  });

  test('waits out a pause', () => {
    const { game, endsIn } = begin();
    game.step(10);
    game.tree.paused = true;
    game.step(100);
    game.tree.paused = false;
    endsIn(20);
  });

  test('goes on after its entity is reparented', () => {
    const { game, it, endsIn } = begin();
    game.step(10);
    it.parent.reparent(game.add(Node2D.create()));
    endsIn(20);
  });

  // A lifetime is never at rest: the pool's own tests cover it.
  if (name === 'Lifetime') return;

  test('comes back from a pool at rest, and works again', () => {
    const game = startGame();
    const pool = poolOf(game, () => Node2D.create({}, [make()]));
    const it = pool.acquire().getChild(0);
    start(it);
    game.step(10);
    pool.releaseAll();
    expect(pool.acquire()).toBe(it.parent);
    expect(isGoing(it)).toBe(false);
    start(it);
    game.step(29);
    expect(isGoing(it)).toBe(true);
    game.step(1);
    expect(isGoing(it)).toBe(false);
  });
});

test('no component takes a hook that a subclass would override', () => {
  const hooks = [
    'onEnterTree',
    'onReady',
    'onProcess',
    'onPhysicsProcess',
    'onInput',
    'onUnhandledInput',
    'onExitTree',
  ];
  const taken = Object.values(components).flatMap((type) =>
    [...hooks, 'onDraw', 'onInputEvent', 'onSpawn', 'onDespawn']
      .filter((hook) => Object.hasOwn(type.prototype ?? {}, hook))
      .map((hook) => `${type.name}.${hook}`),
  );
  expect(taken).toEqual([]);
});

test.each([
  ['Bumpable', { time: 0 }, /time is not above 0/],
  ['Cooldown', { duration: 0 }, /always ready/],
  ['Draggable', { collisionLayer: 0 }, /pointer cannot find it/],
  ['Follow2D', {}, /no valid follower/],
  ['HealthBar', { mode: 'icons', maxHealth: 500 }, /over 100 icons/],
  ['HitFlash', {}, /no valid target/],
  ['Inventory', { capacity: 0 }, /no slots/],
  ['Jump', { variableHeight: true, minHeight: 500 }, /minHeight/],
  ['Lifetime', {}, /no valid target/],
  ['LootTable', {}, /drop nothing/],
  ['MovementComponent', {}, /under a CharacterBody2D/],
  ['ObjectPool', {}, /no scene/],
  ['Pickup', { collisionMask: 0 }, /mask is empty/],
  ['Respawner', {}, /no valid target/],
  ['Shake', {}, /no valid target/],
  ['State', {}, /under a StateMachine/],
  ['StateMachine', {}, /no states/],
  ['Stats', { values: { defense: 1 } }, /defenceStat/],
])('%s says how it is set up wrongly', (name, props, warning) => {
  captureWarnings();
  expect(components[name].create(props).getConfigurationWarnings()).toContainEqual(expect.stringMatching(warning));
});
