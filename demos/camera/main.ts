import { createGame } from 'espalier/browser';
import { Flight } from './flight.js';

export const game = await createGame({
  parent: '#game',
  size: { x: 960, y: 600 },
  seed: 3,
  actions: {
    left: ['ArrowLeft', 'KeyA'],
    right: ['ArrowRight', 'KeyD'],
    up: ['ArrowUp', 'KeyW'],
    down: ['ArrowDown', 'KeyS'],
    fly: ['MouseLeft'],
    zoomOut: ['KeyQ'],
    zoomIn: ['KeyE'],
    smoothing: ['Digit1'],
    drag: ['Digit2'],
    rotation: ['Digit3'],
    shake: ['Space'],
  },
});
game.add(Flight.create());
