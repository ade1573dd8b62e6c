export type { GameOptions, StretchOptions } from './game-options.js';
export type { Game } from './game.js';
