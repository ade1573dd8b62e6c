export { AudioStream, type AudioStreamOptions } from './audio-stream.js';
