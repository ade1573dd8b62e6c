import { Vector2, type Game } from 'espalier';
import { Pickup, Projectile } from 'espalier/components';
import { Beetle } from '../../demos/arena/beetle.js';
import type { Garden } from '../../demos/arena/garden.js';
import { Pest } from '../../demos/arena/pest.js';
import { LAWN, LAYER } from '../../demos/arena/settings.js';
import { Toad } from '../../demos/arena/toad.js';

const WAYS = Array.from({ length: 12 }, (_, i) => Vector2.fromAngle((i * Math.PI) / 6));

/** Looks at the garden as a player would, and answers with a gamepad and nothing else. */
export function playGamepad({ input }: Game, { lawn, radish }: Garden) {
  const at = radish.position;
  const space = radish.getWorld2D().directSpaceState;
  const isClear = (to: Vector2, collisionMask: number) => !space.intersectRay({ from: at, to, collisionMask });
  const pests = lawn.getComponents(Pest).sort((a, b) => a.position.distanceTo(at) - b.position.distanceTo(at));
  const spit = lawn.getComponents(Projectile).filter((shot) => shot.collisionMask & LAYER.radishHurtbox);
  const target = pests.find((pest) => isClear(pest.position, LAYER.walls)) ?? pests[0];
  const goal = lawn.getComponent(Pickup)?.position ?? LAWN.getCenter();

  const near = (distance: number, reach: number) => Math.max(0, 1 - distance / reach) ** 2;
  const danger = (place: Vector2, seconds: number) => {
    let sum = 0;
    for (const shot of spit) sum += 3 * near(place.distanceTo(shot.position.add(shot.velocity.scaled(seconds))), 45);
    for (const pest of pests) {
      sum += 3 * near(place.distanceTo(pest.position.add(pest.velocity.scaled(seconds))) - pest.breed.radius, 110);
      if (pest instanceof Toad && pest.landing.visible) sum += 6 * near(place.distanceTo(pest.landing.position), 190);
      if (pest instanceof Beetle && pest.lane.visible) sum += 2 * near(Math.abs(pest.lane.toLocal(place).y), 70);
    }
    return sum;
  };
  const cost = (way: Vector2) => {
    const after = (seconds: number) => at.add(way.scaled(185 * seconds));
    const blocked = isClear(after(0.25), LAYER.walls | LAYER.cover) ? 0 : 2;
    return blocked + danger(after(0.12), 0.12) + danger(after(0.3), 0.3) + after(0.3).distanceTo(goal) / 400;
  };
  const [{ way, risk }] = WAYS.map((way) => ({ way, risk: cost(way) })).sort((a, b) => a.risk - b.risk);
  const lead = target?.position.add(target.velocity.scaled(target.position.distanceTo(at) / 640));
  const aim = lead ? at.directionTo(lead) : Vector2.ZERO;

  input.sendJoyAxis(0, 'leftX', way.x);
  input.sendJoyAxis(0, 'leftY', way.y);
  input.sendJoyAxis(0, 'rightX', aim.x);
  input.sendJoyAxis(0, 'rightY', aim.y);
  if (risk > 3) input.sendJoyButton(0, 'leftShoulder');
  if (radish.health.currentHealth <= 3) input.sendJoyButton(0, 'x');
  if (!radish.shooter.isSpicy && (pests.length > 4 || target instanceof Toad)) input.sendJoyButton(0, 'y');
  if (pests[2]?.position.distanceTo(at) < 130) input.sendJoyButton(0, 'rightShoulder');
}
