import { createGame } from 'espalier/browser';
import { Journey, options } from './journey.js';

export const game = await createGame({ ...options, parent: '#game' });
game.add(Journey.create());
