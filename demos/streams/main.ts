import { createGame } from 'espalier/browser';
import { options } from '../garden/scenery.js';
import { Observatory } from './observatory.js';

export const game = await createGame({ ...options, parent: '#game' });
game.add(Observatory.create());
