import { createGame } from 'espalier/browser';
import { options } from '../garden/scenery.js';
import { Siege } from './siege.js';

export const game = await createGame({ ...options, parent: '#game' });
game.add(Siege.create());
