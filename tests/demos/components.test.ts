import { EventBus } from 'espalier';
import { Pickup, Projectile } from 'espalier/components';
import { watchSignal } from 'espalier/testing';
import { expect, test } from 'vitest';
import { Cliff } from '../../demos/event-bus/cliff.js';
import { options } from '../../demos/garden/scenery.js';
import { Quarry } from '../../demos/inventory/quarry.js';
import { Track } from '../../demos/movement/track.js';
import { Siege } from '../../demos/object-pool/siege.js';
import { Yard } from '../../demos/scene-spawner/yard.js';
import { Duel } from '../../demos/signal-up/duel.js';
import { Player } from '../../demos/signal-up/player.js';
import { Observatory } from '../../demos/streams/observatory.js';
import { Meadow } from '../../demos/wrap2d/meadow.js';
import { captureWarnings, startGame } from '../components/support.js';

function play(type) {
  const warnings = captureWarnings();
  const game = startGame({ ...options, autoloads: [EventBus] });
  const scene = game.add(type.create());
  game.step(1);
  expect(warnings()).toEqual([]);
  const click = (text) => {
    const button = scene.findChildren('Button*').find((each) => each.text.startsWith(text));
    game.input.sendMouseButton(button.getGlobalRect().getCenter());
  };
  return { game, scene, click };
}

test('Wrap2D: all three wrap, and the buttons push and reset the ball', () => {
  const { game, scene, click } = play(Meadow);
  click('Impulse');
  const wrapped = new Set();
  for (let i = 0; i < 300; i++) {
    const before = [scene.runner, scene.ball, scene.moth].map((node) => [node, node.position.clone()]);
    game.step(1);
    for (const [node, was] of before) if (node.position.distanceTo(was) > 400) wrapped.add(node);
  }
  expect(wrapped.size).toBe(3);
  click('Reset');
  expect(scene.ball.position.x).toBe(330);
});

test('SceneSpawner: flames, matched and unmatched seeds, and a reward of the level asked for', () => {
  const { game, scene, click } = play(Yard);
  expect(scene.markers.map((marker) => marker.getChildCount())).toEqual([1, 1, 1, 1, 1]);
  game.input.sendMouseMotion({ x: 790, y: 382 });
  game.step(1);
  expect(scene.turret.gun.spawn(scene.turret.muzzle).rotation).toBeCloseTo(0);
  expect(game.tree.currentScene.getComponent(Projectile).position.x).toBeGreaterThan(440);
  click('match');
  expect(scene.turret.gun.spawn(scene.turret.muzzle).position.x).toBe(0);
  click('Reward 2');
  expect(scene.chest.getChild(-1).getChild(0).amount).toBe(16);
});

test('event bus: a fall respawns the character, and shows the label for two seconds', () => {
  const { game, scene } = play(Cliff);
  for (let i = 0; i < 200 && !scene.banner.visible; i++) game.step(1);
  expect(scene.runner.position.x).toBe(scene.checkpoint.position.x);
  game.step(118);
  expect(scene.banner.visible).toBe(true);
  game.step(2);
  expect(scene.banner.visible).toBe(false);
});

test('the player shoots alone, with no level to put bullets in', () => {
  const game = startGame(options);
  const shot = watchSignal(game.add(Player.create()).shot);
  game.input.press('fire');
  game.step(60);
  expect(shot.count).toBe(4);
});

test('the parent connects the player to a life bar and a log', () => {
  const { game, scene } = play(Duel);
  scene.player.health.takeDamage(2);
  expect([scene.hearts.getHealth(), scene.log.lines.at(-1)]).toEqual([3, 'Radish takes 2 damage.']);
  game.input.press('fire');
  game.step(90);
  expect(scene.log.lines).toContain('Beetle takes 1 damage.');
});

test('streams: a burst of pokes is throttled and debounced to one each', () => {
  const { game, scene, click } = play(Observatory);
  click('Random');
  click('Poke the beetle');
  game.input.sendMouseButton(scene.critters[1].position);
  game.step(70);
  expect([0, 2, 3, 4, 5].map((lane) => scene.lanes[lane].marks.length)).toEqual([2, 2, 1, 1, 1]);
  expect(scene.log.text).toMatch(/^beetle:poked\(\d\)\nmoth:poked\(\d\)$/);
});

test('movement: the AI clears the mushroom that dazes the player and the script', () => {
  const { game, scene } = play(Track);
  const states = scene.athletes.map(({ states }) => watchSignal(states.stateChanged.map((_, to) => to.name)));
  const boosts = scene.athletes.map(({ boost }) => watchSignal(boost.boostStarted));
  game.input.press('ui_right');
  game.step(400);
  expect(states.map(({ calls }) => calls.flat().includes('Dazed'))).toEqual([true, false, true]);
  expect(boosts.every(({ count }) => count > 0)).toBe(true);
});

test('pools: dozens of shots take six nodes', () => {
  const { game, scene, click } = play(Siege);
  const [shots, kills] = [watchSignal(scene.seeds.spawned), watchSignal(scene.beetles.despawned)];
  click('Armour');
  game.step(480);
  expect(shots.count).toBeGreaterThan(24);
  expect(new Set(shots.calls.flat()).size).toBeLessThanOrEqual(6);
  expect(kills.count).toBeGreaterThan(0);
});

test('inventory: dragging gathers loot and breaks the pick', () => {
  const { game, scene } = play(Quarry);
  const [added, broke] = [watchSignal(scene.bag.itemAdded), watchSignal(scene.bag.itemBroken)];
  const drag = (to) => (game.input.sendMouseMotion(to), game.step(40));
  game.input.sendMouseButton(scene.miner.position, 'left', true);
  game.step(40);
  drag(scene.getComponent(Pickup).position);
  expect(added.count).toBeGreaterThan(0);
  for (let i = 0; i < 5; i++) drag(i % 2 ? { x: 500, y: 340 } : { x: 320, y: 270 });
  expect([broke.count, scene.bag.hasItem('pick')]).toEqual([1, false]);
});
