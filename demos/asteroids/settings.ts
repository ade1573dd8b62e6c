import type { GameOptions } from 'espalier';

export const SIZE = { x: 960, y: 600 };
export const CENTER = { x: SIZE.x / 2, y: SIZE.y / 2 };

/** The physics layers, as bits. */
export const LAYER = { rockBodies: 1, rockHurtboxes: 2, shipHurtbox: 4 };

export const options: GameOptions = {
  size: SIZE,
  background: '#070a1a',
  physics: { gravity: { x: 0, y: 0 }, linearDamp: 0, angularDamp: 0 },
  actions: {
    left: ['ArrowLeft', 'KeyA', 'GamepadLeftX-'],
    right: ['ArrowRight', 'KeyD', 'GamepadLeftX+'],
    thrust: ['ArrowUp', 'KeyW', 'GamepadB'],
    fire: ['Space', 'Enter', 'GamepadA'],
  },
};
