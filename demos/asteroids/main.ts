import { createGame } from 'espalier/browser';
import { Asteroids } from './asteroids.js';
import { options } from './settings.js';

export const game = await createGame({ ...options, parent: '#game', scene: Asteroids });
