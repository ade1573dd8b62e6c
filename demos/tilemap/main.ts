import { createGame } from 'espalier/browser';
import { Island, options } from './island.js';

export const game = await createGame({ ...options, parent: '#game' });
game.add(Island.create());
