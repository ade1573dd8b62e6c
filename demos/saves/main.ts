import { SaveManager } from 'espalier';
import { createGame } from 'espalier/browser';
import { AppleTree } from './apple-tree.js';
import { Orchard } from './orchard.js';
import { SaveMenu } from './save-menu.js';

export const game = await createGame({
  parent: '#game',
  size: { x: 960, y: 540 },
  background: '#5d9455',
  classes: [AppleTree],
  autoloads: [SaveManager, SaveMenu],
  scene: Orchard,
});
