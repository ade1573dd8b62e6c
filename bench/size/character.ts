import { Area2D, CharacterBody2D, CircleShape2D, CollisionShape2D, Sprite2D, StaticBody2D } from 'espalier';
import { createGame } from 'espalier/browser';
import { Health, Hurtbox } from 'espalier/components';

const game = await createGame({ parent: '#game' });
const shaped = () => [CollisionShape2D.create({ shape: CircleShape2D.create() })];
game.add(Sprite2D.create({ texture: await game.assets.loadTexture('hero.png') }));
game.add(CharacterBody2D.create({}, [...shaped(), Health.create(), Hurtbox.create({}, shaped())]));
game.add(StaticBody2D.create({}, shaped()));
game.add(Area2D.create({}, shaped()));
