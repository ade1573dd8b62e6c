import { CircleShape2D, CollisionShape2D, RigidBody2D, Sprite2D, StaticBody2D } from 'espalier';
import { createGame } from 'espalier/browser';

const game = await createGame({ parent: '#game' });
const shaped = () => [CollisionShape2D.create({ shape: CircleShape2D.create() })];
game.add(
  RigidBody2D.create({}, [...shaped(), Sprite2D.create({ texture: await game.assets.loadTexture('hero.png') })]),
);
game.add(StaticBody2D.create({}, shaped()));
