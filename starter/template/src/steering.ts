import { defineProperties, Node, Node2D, prop } from 'espalier';

/** A component: it moves its parent with the game's four direction actions. */
export class Steering extends Node {
  static override properties = defineProperties<Steering>({ speed: prop.number({ min: 0, suffix: 'px/s' }) });

  speed = 300;

  override onPhysicsProcess(delta: number): void {
    const direction = this.tree.input.getVector('left', 'right', 'up', 'down');
    this.getNode('..', Node2D).translate(direction.scaled(this.speed * delta));
  }
}
