import { Application, Assets, Sprite } from 'pixi.js';

const app = new Application();
await app.init();
document.querySelector('#game')?.append(app.canvas);
app.stage.addChild(new Sprite(await Assets.load('hero.png')));
