import { createGame } from 'espalier/browser';
import { options } from '../garden/scenery.js';
import { Meadow } from './meadow.js';

export const game = await createGame({ ...options, parent: '#game' });
game.add(Meadow.create());
