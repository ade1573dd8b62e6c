import { clamp, Node2D, Signal, type Vector2 } from 'espalier';
import { burst, motes } from './effects.js';
import { Enemy } from './enemy.js';
import { Fox } from './fox.js';
import { Beacon, Lamp } from './lights.js';
import { Firefly } from './pickups.js';
import type { Progress } from './progress.js';

/** Brings to life the map that is its child, and keeps `progress` up to date. */
export class Level extends Node2D {
  static override className = 'Level';

  readonly fireflyCaught = new Signal(this);
  readonly lampLit = new Signal(this);
  readonly finished = new Signal(this);
  progress!: Progress;
  fox!: Fox;

  #waterLine = 0;

  override onReady(): void {
    const map = this.requireComponent(Node2D);
    const size = map.getMeta('tiledSize') as Vector2;
    const things = map.getNode('Things');
    const fox = (this.fox = things.requireComponent(Fox));
    this.#waterLine = size.y - 10;

    for (const enemy of things.getComponents(Enemy)) enemy.prey = fox;
    for (const firefly of things.getComponents(Firefly)) this.#addFirefly(firefly);
    for (const lamp of things.getComponents(Lamp)) this.#addLamp(lamp);
    things.requireComponent(Beacon).reached.connect(this.#finish, this);
    fox.respawner.respawnStarted.connect(() => this.progress.falls++, this);

    // A shake moves the view past its limits, so they stop short of the map's edges.
    Object.assign(fox.camera, { limitLeft: 6, limitTop: 0, limitRight: size.x - 6, limitBottom: size.y - 6 });
    fox.camera.addChild(motes());
    fox.camera.align();
    fox.camera.resetSmoothing();
  }

  override onPhysicsProcess(delta: number): void {
    const { fox } = this;
    if (fox.input.enabled) this.progress.seconds += delta;
    fox.position.x = clamp(fox.position.x, fox.camera.limitLeft + 6, fox.camera.limitRight - 6);
    if (fox.position.y < this.#waterLine || fox.respawner.isRespawning()) return;
    burst(fox, '#c9f4ff', 20, 110, { x: 0, y: -18 });
    fox.respawner.respawn();
  }

  #addFirefly(firefly: Firefly): void {
    const key = `${this.progress.level}/${firefly.name}`;
    if (this.progress.fireflies.includes(key)) return firefly.queueFree();
    firefly.pickedUp.connect(() => {
      this.progress.fireflies.push(key);
      this.fireflyCaught.emit();
    }, this);
  }

  #addLamp(lamp: Lamp): void {
    const { fox, progress } = this;
    if (progress.lamps.includes(lamp.name)) lamp.light();
    if (progress.lamps.at(-1) === lamp.name) fox.position = lamp.position;
    lamp.reached.connect(() => {
      progress.lamps.push(lamp.name);
      fox.respawner.spawnPoint = lamp;
      fox.health.revive();
      this.lampLit.emit();
    }, this);
  }

  #finish(): void {
    const { fox } = this;
    fox.input.enabled = false;
    fox.shake.shake(3, 0.6);
    for (const enemy of this.findChildren('*', Enemy)) enemy.queueFree();
    this.createTween().tweenProperty(fox.camera, 'position', { x: -36, y: -90 }, 1.5).setTrans('sine');
    this.finished.emit();
  }
}
