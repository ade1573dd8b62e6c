export type { BrowserGame } from './browser-game.js';
export { createGame, type BrowserGameOptions } from './create-game.js';
