import { Sprite2D } from 'espalier';
import { createGame } from 'espalier/browser';

const game = await createGame({ parent: '#game' });
game.add(Sprite2D.create({ texture: await game.assets.loadTexture('hero.png') }));
