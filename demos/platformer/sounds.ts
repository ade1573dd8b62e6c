import { AudioStreamPlayer, Node } from 'espalier';
import { melody, synthesize, type Tone } from '../shared/synth.js';
import { compose, type Tune } from './music.js';

const chime = (score: string, step: number): Tone[] => melody(score, step, { wave: 'triangle', volume: 0.3 });

const EFFECTS = {
  jump: [{ wave: 'square', pitch: 260, to: 620, length: 0.14, volume: 0.2 }],
  land: [{ wave: 'noise', pitch: 900, to: 300, length: 0.07, volume: 0.12 }],
  spring: [{ wave: 'triangle', pitch: 140, to: 900, length: 0.35, volume: 0.45 }],
  stomp: [
    { wave: 'square', pitch: 420, to: 90, length: 0.16, volume: 0.4 },
    { wave: 'noise', pitch: 3000, to: 600, length: 0.12, volume: 0.2 },
  ],
  hurt: [
    { wave: 'square', pitch: 330, to: 110, length: 0.28, volume: 0.4 },
    { wave: 'noise', pitch: 1500, length: 0.15, volume: 0.2 },
  ],
  fall: [...chime('E5 C5 A4 E4 . .', 0.09), { wave: 'noise', pitch: 5000, to: 400, length: 0.5, volume: 0.2 }],
  alert: [{ wave: 'square', pitch: 700, to: 1100, length: 0.09, volume: 0.15 }],
  tick: [{ wave: 'triangle', pitch: 880, length: 0.05, volume: 0.15 }],
  firefly: chime('A5 E6 . .', 0.05),
  heart: chime('C5 E5 G5 C6 . .', 0.06),
  lamp: chime('G4 C5 E5 G5 E6 . . . .', 0.08),
  beacon: [...chime('C5 E5 G5 C6 . G5 C6 E6 . . . . . .', 0.11), ...chime('C3 . . G3 . . . C4 . . . . . .', 0.11)],
} satisfies Record<string, Tone[]>;

/** An autoload with a player for each effect, so that a sound outlasts what made it. */
export class Sounds extends Node {
  static override className = 'Sounds';

  readonly #music = this.addChild(AudioStreamPlayer.create({ name: 'Music', volumeDb: -7 }));

  constructor() {
    super();
    this.processMode = 'always';
    for (const [name, tones] of Object.entries(EFFECTS)) {
      this.addChild(AudioStreamPlayer.create({ name, stream: synthesize(name, tones), maxPolyphony: 3, volumeDb: -3 }));
    }
  }

  playMusic(tune: Tune): void {
    if (this.#music.stream?.resourceName === tune) return;
    this.#music.stream = compose(tune);
    this.#music.play();
  }
}

export function playSound(from: Node, name: keyof typeof EFFECTS): void {
  from.tree.getAutoload(Sounds).getNode(name, AudioStreamPlayer).play();
}
