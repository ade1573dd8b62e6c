export { Recorder, type RecorderOptions } from './recorder.js';
export { ReplayDivergence } from './replay-divergence.js';
export { Replay, type PlayOptions } from './replay.js';
