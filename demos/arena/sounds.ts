import { AudioStreamPlayer, Node } from 'espalier';
import { melody, synthesize, type Tone } from '../shared/synth.js';
import { compose, type Tune } from './music.js';

const slide = (wave: Tone['wave'], pitch: number, to: number, length: number, volume: number): Tone => ({
  wave,
  pitch,
  to,
  length,
  volume,
});
const jingle = (score: string, step: number): Tone[] => melody(score, step, { wave: 'triangle', volume: 0.35 });

const EFFECTS = {
  shoot: [slide('sine', 820, 260, 0.07, 0.2)],
  hit: [slide('square', 300, 170, 0.05, 0.16)],
  squish: [slide('sine', 180, 640, 0.12, 0.35), slide('noise', 2600, 500, 0.14, 0.2)],
  knock: [slide('triangle', 210, 130, 0.06, 0.3)],
  smash: [slide('noise', 3600, 700, 0.25, 0.3)],
  boom: [slide('noise', 1100, 90, 0.6, 0.4), slide('sine', 120, 30, 0.5, 0.5)],
  dash: [slide('noise', 1200, 7000, 0.2, 0.16)],
  hurt: [slide('square', 440, 90, 0.3, 0.45)],
  spit: [slide('triangle', 190, 520, 0.13, 0.28)],
  warn: [slide('square', 110, 240, 0.5, 0.2)],
  croak: melody('D2 D2 C2 D2 A1 .', 0.07, { wave: 'square', volume: 0.5 }),
  leap: [slide('sine', 110, 760, 0.5, 0.35)],
  tick: [slide('sine', 700, 900, 0.05, 0.15)],
  pickUp: jingle('D5 B5 . .', 0.05),
  use: jingle('G4 D5 G5 B5 D6 .', 0.04),
  wave: jingle('D4 G4 B4 D5 . .', 0.09),
  won: jingle('G4 B4 D5 G5 . D5 G5 B5 . . . . .', 0.12),
  lost: jingle('D4 . C#4 . C4 . B3 . . . .', 0.14),
} satisfies Record<string, Tone[]>;

/** An autoload that plays the music and the effects. */
export class Sounds extends Node {
  static override className = 'Sounds';

  readonly #music = this.addChild(AudioStreamPlayer.create({ volumeDb: -9 }));
  readonly effects = new Map(
    Object.entries(EFFECTS).map(([name, tones]) => {
      const player = { name, stream: synthesize(name, tones), maxPolyphony: 2, volumeDb: -4, ignoreTimeScale: true };
      return [name, this.addChild(AudioStreamPlayer.create({ ...player, processMode: 'always' }))];
    }),
  );

  playMusic(tune: Tune | null): void {
    if (tune === null) return this.#music.stop();
    if (this.#music.stream?.resourceName !== tune) this.#music.stream = compose(tune);
    if (!this.#music.playing) this.#music.play();
  }
}

export function playSound(from: Node, name: keyof typeof EFFECTS): void {
  from.tree.getAutoload(Sounds).effects.get(name)?.play();
}
