import { createGame } from 'espalier/browser';
import { options } from '../garden/scenery.js';
import { Track } from './track.js';

export const game = await createGame({ ...options, parent: '#game' });
game.add(Track.create());
