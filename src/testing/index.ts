export { createTestGame } from './create-test-game.js';
export { watchSignal, type SignalWatcher } from './watch-signal.js';
