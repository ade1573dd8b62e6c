import { getAudioServer } from 'espalier';
import { createGame } from 'espalier/browser';
import { Garden } from './garden.js';
import { MixingDesk } from './mixing-desk.js';

export const game = await createGame({ parent: '#game', size: { x: 960, y: 540 }, background: '#10151f' });

const audio = getAudioServer(game);
audio.addBus('Music', { volumeDb: -8 });
audio.addBus('Effects');
game.add(Garden.create());
game.add(MixingDesk.create());
