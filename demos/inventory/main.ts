import { createGame } from 'espalier/browser';
import { options } from '../garden/scenery.js';
import { Quarry } from './quarry.js';

export const game = await createGame({ ...options, parent: '#game' });
game.add(Quarry.create());
