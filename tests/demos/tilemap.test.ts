import { createTestGame } from 'espalier/testing';
import { expect, test } from 'vitest';
import { Journey, options as journeyOptions } from '../../demos/streaming/journey.js';
import { Island, options } from '../../demos/tilemap/island.js';

test('the walker is quick on the road, and the pond stops it', () => {
  const game = createTestGame(options);
  const { walker, land } = game.add(Island.create());
  game.input.press('left');
  game.step(5);
  expect(walker.velocity.x).toBe(-105);
  game.step(200);
  const ahead = land.terrain.localToMap(walker.position.add({ x: -4, y: 0 }));
  expect([walker.isOnWall(), land.terrain.getCellSourceId(ahead)]).toEqual([true, 1]);
});

test('a long run down the road keeps a fixed number of chunks', () => {
  const game = createTestGame(journeyOptions);
  const { walker, streamer } = game.add(Journey.create());
  game.input.press('right');
  game.input.press('run');
  game.step(400);
  expect(walker.position.x).toBeGreaterThan(2600);
  expect(streamer.getChildCount()).toBe(30);
});
