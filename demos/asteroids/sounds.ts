import { AudioStream, AudioStreamPlayer, RandomNumberGenerator, TAU } from 'espalier';

function player(name: string, seconds: number, wave: (time: number) => number, loop = false): AudioStreamPlayer {
  const stream = AudioStream.fromFunction(seconds, wave, { resourceName: name, mixRate: 22050, loop });
  return AudioStreamPlayer.create({ name, stream, maxPolyphony: loop ? 1 : 4, volumeDb: -10 });
}

/** Noise with its highs taken off: the smaller `brightness`, the deeper. */
function rumble(brightness: number): () => number {
  const random = new RandomNumberGenerator(1);
  let level = 0;
  return () => (level += (random.randfRange(-1, 1) - level) * brightness) * (0.55 / Math.sqrt(brightness));
}

export function laserSound(): AudioStreamPlayer {
  return player('Laser', 0.14, (time) => 0.4 * Math.sin(TAU * (1300 - 3400 * time) * time) * (1 - time / 0.14));
}

export function engineSound(): AudioStreamPlayer {
  const noise = rumble(0.04);
  return player('Engine', 1, () => 0.7 * noise(), true);
}

export function blastSound(): AudioStreamPlayer {
  const noise = rumble(0.12);
  return player('Blast', 0.7, (time) => (noise() + 0.3 * Math.sin(TAU * 60 * time)) * (1 - time / 0.7) ** 3);
}

export function chimeSound(): AudioStreamPlayer {
  const notes = [392, 523, 659, 784];
  return player('Chime', 0.48, (time) => {
    const beat = time / 0.12;
    return 0.5 * Math.sin(TAU * notes[Math.floor(beat) % notes.length] * time) * (1 - (beat % 1));
  });
}
