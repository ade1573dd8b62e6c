import { InputEventMouse, Marker2D, Node2D, PackedScene, Timer, type InputEvent } from 'espalier';
import { Projectile, SceneSpawner } from 'espalier/components';
import { figure } from '../garden/art.js';
import { circle } from '../garden/scenery.js';

const seed = PackedScene.define(() => Projectile.create({ speed: 320, maxDistance: 900 }, [figure('seed'), circle(5)]));

/** It rolls to and fro. Its seeds go under the level, so they do not roll with it. */
export class Turret extends Node2D {
  readonly gun = this.addChild(SceneSpawner.create({ scene: seed, spawnTopLevel: true, matchTransformTopLevel: true }));
  readonly muzzle = Marker2D.create({ position: { x: 46, y: 0 } });
  readonly barrel = this.addChild(
    Node2D.create({ position: { x: 0, y: -14 }, rotation: -1.9 }, [
      figure('barrel', { offset: { x: 18, y: 0 } }),
      this.muzzle,
    ]),
  );
  #time = 0;
  #aiming = false;

  constructor() {
    super();
    this.addChild(figure('cart'));
    this.addChild(Timer.create({ waitTime: 0.22, autostart: true })).timeout.connect(this.fire, this);
  }

  /** Without matching, a seed starts where its scene has it: at the level's origin, facing right. */
  fire(): void {
    this.gun.spawn(this.muzzle);
  }

  override onInput(event: InputEvent): void {
    this.#aiming ||= event instanceof InputEventMouse;
  }

  override onPhysicsProcess(delta: number): void {
    this.#time += delta;
    this.position.x = 400 + 80 * Math.sin(this.#time);
    if (this.#aiming) this.barrel.lookAt(this.getGlobalMousePosition());
  }
}
