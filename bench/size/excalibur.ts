import { Actor, Engine, ImageSource } from 'excalibur';

const game = new Engine();
const image = new ImageSource('hero.png');
await image.load();
const hero = new Actor();
hero.graphics.use(image.toSprite());
game.add(hero);
await game.start();
