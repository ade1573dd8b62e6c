import { createGame } from 'espalier/browser';
import { Yard } from './crate.js';

// A top-level await in a bundle hangs for ever if the engine then loads a chunk that imports this one.
const game = await createGame({ parent: '#game', size: { x: 200, y: 200 } });
game.add(Yard.create());
game.stop();
game.step(120);
document.body.dataset.state = 'running';
