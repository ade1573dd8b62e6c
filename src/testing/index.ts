export { createTestGame, type TestGameOptions } from './create-test-game.js';
export { reportConnections, type ConnectionFlag, type ConnectionRow } from './report-connections.js';
export { signalMatchers, type SignalMatchers } from './signal-matchers.js';
export { watchSignal, type SignalWatcher } from './watch-signal.js';
