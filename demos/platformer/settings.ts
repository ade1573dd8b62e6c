import { PackedScene, SaveManager, type GameOptions } from 'espalier';
import { Sounds } from './sounds.js';

export const SIZE = { x: 384, y: 216 };

/** The physics layers, as bits. */
export const LAYER = { ground: 1, fox: 2, foxHurtbox: 4, enemyHurtboxes: 8 };

export const COLORS = { ink: '#1f1633', cream: '#fff3dc', gold: '#ffe27a', ember: '#ef6337', dusk: '#54456e' };

export const options = {
  size: SIZE,
  background: COLORS.ink,
  pixelArt: true,
  autoloads: [Sounds, PackedScene.define(() => SaveManager.create({ storeName: 'lamplighter' }))],
  actions: {
    left: { bindings: ['ArrowLeft', 'KeyA', 'GamepadDpadLeft', 'GamepadLeftX-'], deadzone: 0.25 },
    right: { bindings: ['ArrowRight', 'KeyD', 'GamepadDpadRight', 'GamepadLeftX+'], deadzone: 0.25 },
    drop: { bindings: ['ArrowDown', 'KeyS', 'GamepadDpadDown', 'GamepadLeftY+'], deadzone: 0.85 },
    jump: ['Space', 'ArrowUp', 'KeyW', 'KeyZ', 'GamepadA'],
    pause: ['Escape', 'KeyP', 'GamepadStart'],
  },
} satisfies GameOptions;
