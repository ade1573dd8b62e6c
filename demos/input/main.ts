import { createGame } from 'espalier/browser';
import { options, Playground } from './playground.js';

const KEY = 'espalier-demo-bindings';

export const game = await createGame({ ...options, parent: '#game' });
try {
  const saved = localStorage.getItem(KEY);
  if (saved !== null) game.input.map.loadBindings(JSON.parse(saved));
} catch (error) {
  console.warn('Using the default controls.', error);
}
game
  .add(Playground.create())
  .rebound.connect(() => localStorage.setItem(KEY, JSON.stringify(game.input.map.saveBindings())));
