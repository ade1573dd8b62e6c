import { EventBus } from 'espalier';
import { createGame } from 'espalier/browser';
import { options } from '../garden/scenery.js';
import { Cliff } from './cliff.js';

export const game = await createGame({ ...options, autoloads: [EventBus], parent: '#game' });
game.add(Cliff.create());
