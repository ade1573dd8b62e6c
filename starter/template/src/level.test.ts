import { createTestGame } from 'espalier/testing';
import { expect, test } from 'vitest';
import { Level, options } from './level.js';

test('touching the coin scores a point', () => {
  // Pictures, sounds and levels go in public/, which Vite serves beside the page.
  const game = createTestGame({ ...options, assetRoot: 'public' });
  const level = game.tree.root.requireComponent(Level);

  game.input.press('right');
  game.step(80);

  expect(level.score).toBe(1);
  expect(level.label.text).toBe('Score: 1');
});
