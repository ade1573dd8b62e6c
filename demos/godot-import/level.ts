import { AnimatedSprite2D, Node2D, type Assets, type Label } from 'espalier';
import { loadAseprite, loadGodotScene } from 'espalier/formats';
import { Lantern } from './lantern.js';
import { Player } from './player.js';

export class Level extends Node2D {
  /** The scene sets this: `counter = NodePath("HUD/Counter")`. */
  counter: Label | null = null;
  litCount = 0;

  /** The scene connects each lantern's `lit` to `_on_lantern_lit`. */
  onLanternLit(): void {
    const left = this.tree.getNodesInGroup('lanterns').length - ++this.litCount;
    if (this.counter) this.counter.text = left > 0 ? `Lanterns to light: ${left}` : 'Every lantern is lit. Good night!';
  }
}

const scripts = { 'res://level.gd': Level, 'res://player.gd': Player, 'res://lantern.gd': Lantern };

export async function loadLevel(assets: Assets): Promise<Level> {
  const [scene, hero] = await Promise.all([
    loadGodotScene<Level>(assets, 'res://level.tscn', { scripts, strict: true }),
    loadAseprite(assets, 'hero.json'),
  ]);
  const level = scene.instantiate();
  level.getNode('%Sprite', AnimatedSprite2D).spriteFrames = hero;
  return level;
}
