export type { GameOptions, GameTool, StretchOptions } from './game-options.js';
export type { Game } from './game.js';
