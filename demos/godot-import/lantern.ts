import { AnimationPlayer, Area2D, Signal } from 'espalier';

export class Lantern extends Area2D {
  readonly lit = new Signal(this);

  /** The scene connects `body_entered` to `_on_body_entered`, as a one-shot. */
  onBodyEntered(): void {
    this.requireComponent(AnimationPlayer).play('light');
    this.lit.emit();
  }
}
