import { Application, Container, Sprite, Text, Texture } from 'pixi.js';
import {
  createLauncher,
  createPictures,
  HEIGHT,
  labelPlace,
  labelText,
  populate,
  WIDTH,
  type Running,
  type Workload,
} from './workloads.js';

class Mover extends Sprite {
  vx = 0;
  vy = 0;
  sorted = false;

  update(delta: number): void {
    this.x += this.vx * delta;
    this.y += this.vy * delta;
    if (this.x < 0 || this.x > WIDTH) this.vx = -this.vx;
    if (this.y < 0 || this.y > HEIGHT) this.vy = -this.vy;
    if (this.sorted) this.zIndex = this.y;
  }
}

export async function start(workload: Workload): Promise<Running> {
  const app = new Application();
  await app.init({ width: WIDTH, height: HEIGHT, autoStart: false, preference: 'webgl' });
  document.querySelector('#game')?.append(app.canvas);
  const textures = createPictures(workload.textures).map((picture) => Texture.from(picture));
  const world = app.stage.addChild(new Container<Mover>());
  const launch = createLauncher();

  const spawn = (index: number): Mover => {
    const { x, y, vx, vy } = launch();
    const mover = new Mover({ texture: textures[index % textures.length], x, y, anchor: 0.5 });
    mover.vx = vx;
    mover.vy = vy;
    mover.sorted = workload.labels > 0;
    return world.addChild(mover);
  };
  const replace = populate(workload, spawn, (mover) => mover.destroy());
  const style = { fontFamily: 'Arial', fontSize: 16, fill: '#fff' };
  const labels = Array.from({ length: workload.labels }, (_, i) =>
    app.stage.addChild(new Text({ ...labelPlace(i), style })),
  );

  let frame = 0;
  return {
    canvas: app.canvas,
    frame() {
      replace();
      frame++;
      for (let i = 0; i < labels.length; i++) labels[i].text = labelText(i, frame);
      for (const mover of world.children) mover.update(1 / 60);
      app.render();
    },
  };
}
