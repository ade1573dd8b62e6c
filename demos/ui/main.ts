import { createGame } from 'espalier/browser';
import { Camp, options } from './camp.js';

export const game = await createGame({ ...options, parent: '#game' });
game.add(Camp.create());
