import { createGame } from 'espalier/browser';
import { Showcase } from './showcase.js';

export const game = await createGame({
  parent: '#game',
  size: { x: 960, y: 600 },
  background: '#070914',
  actions: { ease: ['KeyE', 'MouseLeft'], hop: ['Space'], slow: ['KeyS'] },
});
game.add(Showcase.create());
