import { createGame } from 'espalier/browser';
import { Inn, options } from './inn.js';

export const game = await createGame({ ...options, parent: '#game' });
game.add(Inn.create());
