import * as ex from 'excalibur';
import {
  createLauncher,
  createPictures,
  HEIGHT,
  labelPlace,
  labelText,
  populate,
  SIZE,
  WIDTH,
  type Running,
  type Workload,
} from './workloads.js';

class Mover extends ex.Actor {
  vx = 0;
  vy = 0;
  sorted = false;

  override onPreUpdate(_engine: ex.Engine, milliseconds: number): void {
    const delta = milliseconds / 1000;
    const { pos } = this;
    pos.x += this.vx * delta;
    pos.y += this.vy * delta;
    if (pos.x < 0 || pos.x > WIDTH) this.vx = -this.vx;
    if (pos.y < 0 || pos.y > HEIGHT) this.vy = -this.vy;
    if (this.sorted) this.z = pos.y;
  }
}

export async function start(workload: Workload): Promise<Running> {
  const canvasElement = document.createElement('canvas');
  document.querySelector('#game')?.append(canvasElement);
  const engine = new ex.Engine({
    canvasElement,
    width: WIDTH,
    height: HEIGHT,
    backgroundColor: ex.Color.Black,
    suppressPlayButton: true,
    suppressConsoleBootMessage: true,
    physics: workload.targets > 0,
  });
  await engine.start();
  const clock = engine.debug.useTestClock();
  const sprites = createPictures(workload.textures).map((picture) => ex.ImageSource.fromHtmlCanvasElement(picture));
  await Promise.all(sprites.map((source) => source.ready));
  const graphics = sprites.map((source) => source.toSprite());
  const groups = [new ex.CollisionGroup('movers', 1, 2), new ex.CollisionGroup('targets', 2, 1)];
  const launch = createLauncher();
  let hits = 0;

  const spawn = (index: number, isTarget = false): Mover => {
    const { x, y, vx, vy } = launch();
    const area = {
      width: SIZE,
      height: SIZE,
      collisionType: ex.CollisionType.Passive,
      collisionGroup: groups[+isTarget],
    };
    const mover = new Mover(
      workload.targets > 0 ? { x, y, ...area } : { x, y, collisionType: ex.CollisionType.PreventCollision },
    );
    mover.vx = vx;
    mover.vy = vy;
    mover.sorted = workload.labels > 0;
    mover.graphics.use(graphics[index % graphics.length]);
    if (isTarget) mover.on('collisionstart', () => hits++);
    engine.add(mover);
    return mover;
  };
  const replace = populate(workload, spawn, (mover) => mover.kill());
  for (let i = 0; i < workload.targets; i++) spawn(i, true);
  const labels = Array.from({ length: workload.labels }, (_, i) => {
    const label = new ex.Label({
      ...labelPlace(i),
      z: 1e4,
      font: new ex.Font({ family: 'Arial', size: 16, color: ex.Color.White }),
    });
    engine.add(label);
    return label;
  });

  let frame = 0;
  return {
    canvas: canvasElement,
    hits: () => hits,
    frame() {
      replace();
      frame++;
      for (let i = 0; i < labels.length; i++) labels[i].text = labelText(i, frame);
      clock.step(1000 / 60);
    },
  };
}
