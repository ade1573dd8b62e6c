import { LoadingBar } from 'espalier';
import { createGame } from 'espalier/browser';
import { Lamplighter } from './lamplighter.js';
import { loadLevels } from './levels.js';
import { options } from './settings.js';

export const game = await createGame({ ...options, parent: '#game' });
const [levels] = await game.add(LoadingBar.create()).preload([(loading) => loadLevels(game.assets, loading)]);
game.add(Lamplighter.create({ levels }));
