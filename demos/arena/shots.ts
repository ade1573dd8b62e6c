import { PackedScene, type Node2D } from 'espalier';
import { ObjectPool, Projectile } from 'espalier/components';
import { Picture } from './art.js';
import { burst } from './effects.js';
import { LAYER } from './settings.js';
import { circle } from './shapes.js';

function shot(
  art: 'pea' | 'spit',
  color: string,
  props: { speed: number; knockbackForce: number },
  victims: number,
): Projectile {
  const layers = { collisionLayer: 0, collisionMask: victims | LAYER.coverHurtboxes, wallMask: LAYER.walls };
  const made = Projectile.create({ ...props, ...layers, damage: 1 }, [circle(5), Picture.create({ art })]);
  made.spent.connect(() => burst(made, color, 0.3), made);
  return made;
}

export const PEA = PackedScene.define(() =>
  shot('pea', '#e3ff7a', { speed: 640, knockbackForce: 190 }, LAYER.pestHurtboxes),
);
export const SPIT = PackedScene.define(() =>
  shot('spit', '#f23fd0', { speed: 185, knockbackForce: 260 }, LAYER.radishHurtbox),
);

/** One side's bullets. They are used again and again, and fly among the pool's siblings. */
export class Shots extends ObjectPool<Projectile> {
  static override className = 'Shots';

  fire(shooter: Node2D, angle: number, muzzleDistance: number): void {
    this.acquire(undefined, (bullet) => {
      bullet.rotation = angle;
      bullet.position = shooter.position.add({
        x: Math.cos(angle) * muzzleDistance,
        y: Math.sin(angle) * muzzleDistance,
      });
    });
  }
}
