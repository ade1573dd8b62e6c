import { AudioStream, RandomNumberGenerator, TAU } from 'espalier';

const sine = (hertz: number, time: number): number => Math.sin(hertz * time * TAU);

/** A struck note that has died away after about `ring` seconds. */
function strike(hertz: number, time: number, ring: number): number {
  const envelope = Math.min(1, time * 200) * Math.exp((-6 * time) / ring);
  return (sine(hertz, time) + 0.3 * sine(hertz * 2, time) * envelope) * envelope;
}

/** Semitones of a pentatonic scale, in which any notes go together. */
export const SCALE = [0, 2, 4, 7, 9, 12];

export function note(): AudioStream {
  return AudioStream.fromFunction(1, (time) => 0.2 * strike(262, time, 1));
}

export function bell(): AudioStream {
  const wave = (time: number): number => 0.4 * strike(784, time, 1.2) + 0.1 * strike(2163, time, 0.4);
  return AudioStream.fromFunction(1.2, wave, { loop: true });
}

export function fire(): AudioStream {
  const random = new RandomNumberGenerator(1);
  let rumble = 0;
  let crack = 0;
  const wave = (): number => {
    const noise = random.randfRange(-1, 1);
    rumble += (noise - rumble) * 0.02;
    crack = random.randf() < 0.0003 ? random.randf() : crack * 0.99;
    return rumble + noise * crack * 0.6;
  };
  return AudioStream.fromFunction(3, wave, { loop: true });
}

export function tune(): AudioStream {
  const melody = [0, 7, 12, 7, -3, 4, 9, 4, -7, 0, 9, 0, -5, 2, 7, 14];
  const beat = 0.3;
  const wave = (time: number): number =>
    0.3 * strike(131 * 2 ** (melody[Math.floor(time / beat)] / 12), time % beat, beat);
  return AudioStream.fromFunction(melody.length * beat, wave, { loop: true, mixRate: 22050 });
}
