import { SceneManager } from 'espalier';
import { createGame } from 'espalier/browser';
import { TravelMenu } from './travel-menu.js';

export const game = await createGame({
  parent: '#game',
  size: { x: 960, y: 540 },
  background: '#10151f',
  autoloads: [SceneManager, TravelMenu],
});
