import Phaser from 'phaser';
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

class Mover extends Phaser.GameObjects.Sprite {
  vx = 0;
  vy = 0;
  sorted = false;
  /** The last frame in which it overlapped a target. */
  hitFrame = -2;

  // It has no animation, so it skips the base class's update.
  override preUpdate(_time: number, milliseconds: number): void {
    const delta = milliseconds / 1000;
    this.x += this.vx * delta;
    this.y += this.vy * delta;
    if (this.x < 0 || this.x > WIDTH) this.vx = -this.vx;
    if (this.y < 0 || this.y > HEIGHT) this.vy = -this.vy;
    if (this.sorted) this.depth = this.y;
  }
}

export async function start(workload: Workload): Promise<Running> {
  const scene = await new Promise<Phaser.Scene>((resolve) => {
    new Phaser.Game({
      type: Phaser.WEBGL,
      parent: 'game',
      width: WIDTH,
      height: HEIGHT,
      banner: false,
      audio: { noAudio: true },
      physics: workload.targets > 0 ? { default: 'arcade', arcade: { fixedStep: false } } : undefined,
      scene: {
        create(this: Phaser.Scene) {
          resolve(this);
        },
      },
    });
  });
  const { game } = scene;
  await new Promise((resolve) => setTimeout(resolve, 100));
  game.loop.stop();
  createPictures(workload.textures).forEach((picture, index) => scene.textures.addCanvas(`t${index}`, picture));
  const launch = createLauncher();
  const [movers, targets] = workload.targets > 0 ? [scene.physics.add.group(), scene.physics.add.group()] : [];

  const spawn = (index: number, group = movers): Mover => {
    const { x, y, vx, vy } = launch();
    const mover = new Mover(scene, x, y, `t${index % workload.textures}`);
    mover.vx = vx;
    mover.vy = vy;
    mover.sorted = workload.labels > 0;
    scene.add.existing(mover);
    group?.add(mover);
    return mover;
  };
  const replace = populate(workload, spawn, (mover) => mover.destroy());
  for (let i = 0; i < workload.targets; i++) spawn(i, targets);

  let frame = 0;
  let hits = 0;
  if (movers && targets) {
    // The small group goes first, which is Phaser's faster way round.
    scene.physics.add.overlap(targets, movers, (_target, other) => {
      const mover = other as Mover;
      if (mover.hitFrame < frame - 1) hits++;
      mover.hitFrame = frame;
    });
  }
  const labels = Array.from({ length: workload.labels }, (_, i) =>
    scene.add.text(labelPlace(i).x, labelPlace(i).y, '', { font: '16px Arial' }).setDepth(1e4),
  );

  return {
    canvas: game.canvas,
    hits: () => hits,
    frame() {
      replace();
      frame++;
      for (let i = 0; i < labels.length; i++) labels[i].setText(labelText(i, frame));
      game.step((frame * 1000) / 60, 1000 / 60);
    },
  };
}
