import { createGame } from 'espalier/browser';
import { parseGodotProject } from 'espalier/formats';
import { loadLevel } from './level.js';

const project = parseGodotProject(await (await fetch('project.godot')).text());

export const game = await createGame({ ...project.options, parent: '#game' });
game.add(await loadLevel(game.assets));
