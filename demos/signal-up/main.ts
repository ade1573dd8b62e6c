import { createGame } from 'espalier/browser';
import { options } from '../garden/scenery.js';
import { Duel } from './duel.js';

export const game = await createGame({ ...options, parent: '#game' });
game.add(Duel.create());
