import { angleDifference, Label, type Game } from 'espalier';
import { createTestGame } from 'espalier/testing';
import { expect, test } from 'vitest';
import { Asteroids } from '../../demos/asteroids/asteroids.js';
import { Rock } from '../../demos/asteroids/rock.js';
import { options } from '../../demos/asteroids/settings.js';

function tapFire(game: Game) {
  game.input.sendKey('Space');
  game.step(2);
}

function start(seed = 1) {
  const game = createTestGame({ ...options, seed, scene: Asteroids });
  const scene = game.tree.currentScene as Asteroids;
  const text = (name: string) => scene.hud.getNode(name, Label).text;
  const rocks = () => scene.field.findChildren('*', Rock);
  game.step(10);
  expect([scene.state, text('Prompt')]).toEqual(['title', 'Press Space to start']);
  tapFire(game);
  return { game, scene, text, rocks };
}

test('aiming at the nearest rock clears the first wave for its full score', () => {
  const { game, scene, text, rocks } = start();
  const ship = scene.ship!;
  game.input.press('fire');
  for (let tick = 0; tick < 3600 && scene.wave === 1 && scene.state === 'playing'; tick++) {
    const distance = (rock: Rock) => rock.position.distanceTo(ship.position);
    const [rock] = rocks().sort((a, b) => distance(a) - distance(b));
    const aim = rock?.position.add(rock.linearVelocity.scaled(distance(rock) / 640));
    const turn = aim ? angleDifference(ship.rotation, ship.position.angleToPoint(aim)) : 0;
    game.input[turn < -0.04 ? 'press' : 'release']('left');
    game.input[turn > 0.04 ? 'press' : 'release']('right');
    game.step();
  }
  const fullScore = 4 * (20 + 2 * 50 + 4 * 100);
  expect([scene.wave, scene.score, text('Score'), rocks().length]).toEqual([2, fullScore, String(fullScore), 5]);
});

test('three crashes end the game, with a shield between them, and fire restarts it', () => {
  const { game, scene, text, rocks } = start();
  const nodesAtStart = game.tree.getNodeCount();
  const { lives } = scene.ship!;
  const crashes: number[] = [];
  lives.damaged.connect(() => crashes.push(game.tree.getPhysicsFrames()));
  for (let tick = 0; tick < 900 && scene.ship; tick++) {
    scene.ship.position = rocks()[0].position;
    game.step();
  }
  expect([scene.state, crashes.length]).toEqual(['over', 3]);
  expect((crashes[1] - crashes[0]) / 60).toBeCloseTo(3.7, 1);
  tapFire(game);
  expect(scene.state).toBe('over');
  game.step(120);
  expect(text('Prompt')).toBe('Press Space to play again');
  tapFire(game);
  expect([scene.state, scene.score, scene.ship!.lives.currentHealth]).toEqual(['playing', 0, 3]);
  expect(game.tree.getNodeCount()).toBe(nodesAtStart);
});

test('a seed gives the same game at any frame rate', () => {
  const play = (seed: number, hz: number) => {
    const { game, scene, rocks } = start(seed);
    for (const action of ['fire', 'left', 'thrust']) game.input.press(action);
    game.step(6 * hz, 1 / hz);
    return [scene.score, ...rocks().map(({ position }) => [position.x, position.y])];
  };
  const first = play(7, 60);
  expect(first[0]).toBeGreaterThan(0);
  expect(play(7, 144)).toEqual(first);
  expect(play(7, 30)).toEqual(first);
  expect(play(8, 60)).not.toEqual(first);
});

test('two thumbs turn and thrust', () => {
  const { game, scene } = start();
  game.input.sendTouch({ x: 215, y: 520 }, true, 0);
  game.input.sendTouch({ x: 745, y: 520 }, true, 1);
  game.step(15);
  expect(scene.ship!.rotation).toBeCloseTo(-Math.PI / 2 + 4.2 / 4);
  expect(scene.ship!.velocity.length()).toBeGreaterThan(50);
});

test('every 5,000 points give a life, up to five', () => {
  const { scene } = start();
  const livesAfter = (points) => {
    scene.field.rockDestroyed.emit(points);
    expect(scene.hud.getNode('Lives').children).toHaveLength(scene.ship!.lives.currentHealth);
    return scene.ship!.lives.currentHealth;
  };
  expect([4980, 20, 20, 4950, 100, 5000].map(livesAfter)).toEqual([3, 4, 4, 4, 5, 5]);
});
