import { AudioStream, lerp, RandomNumberGenerator, TAU } from 'espalier';

const MIX_RATE = 22050;

/** A wave's level at a phase from 0 to 1. */
const WAVES = {
  sine: (phase: number): number => Math.sin(TAU * phase),
  triangle: (phase: number): number => 4 * Math.abs(phase - 0.5) - 1,
  square: (phase: number): number => (phase < 0.5 ? 0.5 : -0.5),
};

/** One fading note. Times are in seconds and pitches in hertz. */
export interface Tone {
  readonly wave: keyof typeof WAVES | 'noise';
  readonly pitch: number;
  /** The pitch that it slides to. */
  readonly to?: number;
  readonly start?: number;
  readonly length: number;
  readonly volume: number;
}

/** Tones from words such as `'C4 . F#4 -'`, one for each `step` seconds: `.` holds a note and `-` is a rest. */
export function melody(score: string, step: number, voice: Pick<Tone, 'wave' | 'volume' | 'start'>): Tone[] {
  const words = score.trim().split(/\s+/);
  return words.flatMap((word, index) => {
    if (word === '.' || word === '-') return [];
    const semitone = 'C D EF G A B'.indexOf(word[0]) + Number(word[1] === '#') + 12 * Number(word.at(-1));
    let steps = 1;
    while (words[index + steps] === '.') steps++;
    const pitch = 440 * 2 ** ((semitone - 57) / 12);
    // Each rings on a little into the next.
    return { ...voice, pitch, start: (voice.start ?? 0) + index * step, length: (steps + 0.5) * step };
  });
}

/** Mixes tones into a sound. With a `loopLength` it loops, and what rings past the end is heard at the start. */
export function synthesize(resourceName: string, tones: Tone[], loopLength?: number): AudioStream {
  const seconds = loopLength ?? Math.max(...tones.map(({ start = 0, length }) => start + length));
  const samples = new Float32Array(Math.ceil(seconds * MIX_RATE));
  const random = new RandomNumberGenerator(1);
  for (const { wave, pitch, to = pitch, start = 0, length, volume } of tones) {
    const [first, count] = [Math.floor(start * MIX_RATE), Math.floor(length * MIX_RATE)];
    let [phase, noise] = [0, 0];
    for (let i = 0; i < count; i++) {
      phase += lerp(pitch, to, i / count) / MIX_RATE;
      if (phase >= 1) [phase, noise] = [phase % 1, random.randfRange(-1, 1)];
      const envelope = Math.min(1, i / 60) * (1 - i / count) ** 2;
      samples[(first + i) % samples.length] += volume * envelope * (wave === 'noise' ? noise : WAVES[wave](phase));
    }
  }
  return AudioStream.fromSamples(samples, { resourceName, mixRate: MIX_RATE, loop: loopLength !== undefined });
}
