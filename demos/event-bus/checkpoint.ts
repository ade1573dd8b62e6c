import { CharacterBody2D, EventBus, Marker2D, Vector2 } from 'espalier';
import { Fell } from './events.js';

/** Brings back whatever fell. It knows neither the pit nor the character. */
export class Checkpoint extends Marker2D {
  override onReady(): void {
    this.tree.getAutoload(EventBus).subscribe(Fell, this.onFell, this);
  }

  private onFell({ body }: Fell): void {
    body.globalPosition = this.globalPosition;
    body.resetPhysicsInterpolation();
    if (body instanceof CharacterBody2D) body.velocity = Vector2.ZERO;
  }
}
