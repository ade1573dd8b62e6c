import { createGame } from 'espalier/browser';
import { options, Playground } from './playground.js';

export const game = await createGame({ ...options, parent: '#game', scene: Playground });
