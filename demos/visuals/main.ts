import { createGame } from 'espalier/browser';
import { card } from './card.js';
import { DayAndNight } from './day-and-night.js';
import { campfire, Fireworks } from './particles.js';
import { blends, lines, Radar } from './shapes.js';

export const game = await createGame({
  parent: '#game',
  size: { x: 960, y: 600 },
  background: '#070914',
  actions: { burst: ['MouseLeft'] },
});

game.add(card(0, 'CPUParticles2D', 'Streams, with curves and colour ramps', campfire()));
game.add(card(1, 'One-shot particles', 'Each burst frees itself. Click for another', [Fireworks.create()]));
game.add(card(2, 'Line2D', 'Width curves, gradients, joints and caps', lines()));
game.add(card(3, 'blendMode', 'Set on a parent, inherited by its children', blends()));
game.add(card(4, 'onDraw', 'Lines, discs, polygons and text', [Radar.create()]));
const last = game.add(card(5, 'Parallax2D and CanvasModulate', 'Repeating layers, under one changing tint', []));
game.add(DayAndNight.create({ offset: last.position.add({ x: 14, y: 15 }) }));
