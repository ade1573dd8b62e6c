import { LoadingBar } from 'espalier';
import { createGame } from 'espalier/browser';
import { ART_FILES } from './art.js';
import { RadishRumble } from './radish-rumble.js';
import { options } from './settings.js';

export const game = await createGame({ ...options, parent: '#game' });
await game.add(LoadingBar.create()).preload(ART_FILES);
game.add(RadishRumble.create());
