import type { GameOptions } from '../game/game-options.js';
import { Game } from '../game/game.js';

/**
 * Makes a game that runs in plain Node and moves only when stepped. It takes the options of `createGame`.
 *
 * @example
 * const game = createTestGame({ size: { x: 800, y: 600 }, seed: 1 });
 */
export function createTestGame(options: GameOptions = {}): Game {
  return new Game({ ...options, seed: options.seed ?? 0 });
}
