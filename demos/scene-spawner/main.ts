import { createGame } from 'espalier/browser';
import { options } from '../garden/scenery.js';
import { Yard } from './yard.js';

export const game = await createGame({ ...options, parent: '#game' });
game.add(Yard.create());
