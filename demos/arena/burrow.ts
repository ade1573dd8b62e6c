import { Node2D, Vector2 } from 'espalier';
import { Shake } from 'espalier/components';
import { Picture } from './art.js';
import { burst } from './effects.js';
import type { Pest } from './pest.js';

const WARNING = 0.9;

/** A molehill that swells and trembles, to warn of the pest that then comes out of it. */
export class Burrow extends Node2D {
  static override className = 'Burrow';

  pest!: Pest;
  #hasOpened = false;

  override onReady(): void {
    const shake = Shake.create();
    this.addChild(Picture.create({ art: 'mound' }, [shake]));
    shake.shake(3, WARNING);
    const size = Vector2.ONE.scaled(this.pest.breed.radius / 14);
    const tween = this.createTween().setProcessMode('physics');
    tween.tweenProperty(this, 'scale', size, WARNING).from(Vector2.ZERO).setTrans('expo').setEase('out');
    tween.tweenCallback(this.#open, this);
  }

  override onExitTree(): void {
    // Until it is in the tree, nothing else would free it.
    if (!this.#hasOpened) this.pest.free();
  }

  #open(): void {
    this.#hasOpened = true;
    this.pest.position = this.position;
    this.addSibling(this.pest);
    burst(this, '#8a5a3e');
    this.queueFree();
  }
}
