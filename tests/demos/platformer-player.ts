import type { Game } from 'espalier';
import { Beetle } from '../../demos/platformer/beetle.js';
import type { Level } from '../../demos/platformer/level.js';
import { Lift } from '../../demos/platformer/lift.js';

/** The way through each level: run to, hop to, bounce on a mushroom at, steer to, or ride the lift from, a column. */
const ROUTES = [
  `run33 hop35 hop39 run44 hop48 hop51 hop51 hop55 run69 ride71 hop81 run86 bounce88 steer92 run97 hop102 hop107
   hop113 hop119 run126 ride128 hop131 run160`,
  `run13 hop17 run18 hop22 run23 hop27 run28 hop32 run49 hop54 run57 hop62 run68 ride70 hop81 run82 bounce86 bounce92
   steer99 run102 ride104 hop116 run131 hop136 run140 ride142 hop145 run163`,
];

/** Plays a level with the keyboard alone. It looks at the game, and yields whenever a tick should pass. */
export function* playLevel(game: Game, level: Level) {
  const { fox } = level;
  const key = (code: string, down: boolean) => game.input.isKeyPressed(code) !== down && game.input.sendKey(code, down);
  const steer = (x: number) => {
    const left = x - fox.position.x - fox.velocity.x * 0.06;
    key('ArrowRight', left > 2);
    key('ArrowLeft', left < -2);
  };
  function* until(done: () => boolean, x: () => number) {
    do {
      steer(x());
      yield;
    } while (!done());
  }
  function* hop(x: () => number, done = () => fox.isOnFloor()) {
    if (fox.isOnFloor()) key('Space', true);
    yield* until(done, x);
    key('Space', false);
    yield;
  }
  const beetleNear = () =>
    level
      .findChildren('*', Beetle)
      .find(({ position }) => position.distanceTo(fox.position) < 56 && Math.abs(position.y - fox.position.y) < 20);

  const moves = {
    *run(x: number) {
      const arrived = () => Math.abs(fox.position.x - x) < 5;
      while (!arrived() || !fox.isOnFloor()) {
        const beetle = fox.isOnFloor() && beetleNear();
        if (beetle) yield* hop(() => (beetle.isFreed() ? fox : beetle).position.x);
        else
          yield* until(
            () => true,
            () => x,
          );
      }
    },
    hop: (x: number) => hop(() => x),
    steer: (x: number) =>
      until(
        () => fox.isOnFloor(),
        () => x,
      ),
    bounce: (x: number) =>
      hop(
        () => x,
        () => fox.velocity.y < -400 && Math.abs(fox.position.x - x) < 16,
      ),
    *ride(x: number) {
      const lift = level.findChildren('*', Lift).find(({ position }) => position.x === x)!;
      const travelled = () => lift.deck.globalPosition.distanceTo(lift.position);
      const edge = fox.position.x;
      yield* until(
        () => travelled() < 1,
        () => edge,
      );
      yield* hop(() => lift.deck.globalPosition.x);
      yield* until(
        () => travelled() > lift.curve!.getBakedLength() - 1,
        () => lift.deck.globalPosition.x,
      );
    },
  };
  const route = [...ROUTES[level.progress.level].matchAll(/([a-z]+)(\d+)/g)].map(([, move, column]) => ({
    move: moves[move as keyof typeof moves],
    x: Number(column) * 16 + 8,
  }));
  function* followRoute() {
    const from = route.findIndex(({ x }) => x > fox.position.x + 8);
    for (const { move, x } of route.slice(from)) yield* move(x);
  }

  // After a tumble it takes up the route again from the lamp.
  while (fox.input.enabled) {
    const attempt = followRoute();
    do {
      if (!fox.respawner.isRespawning()) attempt.next();
      yield;
    } while (fox.input.enabled && !fox.respawner.isRespawning());
    for (const code of ['ArrowLeft', 'ArrowRight', 'Space']) key(code, false);
  }
}
