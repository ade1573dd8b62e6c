import { createGame } from 'espalier/browser';
import { options } from './level.js';

await createGame({ ...options, parent: '#game' });
