import { Color, Node2D, type EaseType, type InputEvent, type TransitionType } from 'espalier';
import { caption, card } from '../visuals/card.js';
import { Bouncer } from './bouncer.js';
import { EasingChart } from './easing-chart.js';
import { Railway } from './railway.js';
import { Slime } from './slime.js';

const TRANSITIONS: TransitionType[] = [
  'linear',
  'sine',
  'quad',
  'cubic',
  'quart',
  'quint',
  'expo',
  'circ',
  'back',
  'elastic',
  'bounce',
  'spring',
];
const EASES: EaseType[] = ['out', 'inOut', 'outIn', 'in'];

/** Lays out the examples, and takes the keys. */
export class Showcase extends Node2D {
  readonly #heading = this.addChild(caption('', { x: 15, y: 18 }, 18, '#eef1ff'));
  #ease = 0;

  override onReady(): void {
    TRANSITIONS.forEach((transition, i) => {
      const position = { x: 32 + (i % 6) * 156.8, y: 142 + Math.floor(i / 6) * 124 };
      this.addChild(EasingChart.create({ transition, position, color: Color.fromHsv(0.5 + i / 13, 0.5, 1) }));
    });
    this.addChild(card(3, 'AnimatedSprite2D', 'Two animations cut from one sheet', [Slime.create()]));
    this.addChild(card(4, 'AnimationPlayer', 'Three value tracks and a method track', [Bouncer.create()]));
    this.addChild(card(5, 'Path2D and PathFollow2D', 'An even speed along a Bézier curve', [Railway.create()]));
    this.showEase();
  }

  override onUnhandledInput(event: InputEvent): void {
    if (event.isActionPressed('slow')) this.tree.timeScale = this.tree.timeScale === 1 ? 0.25 : 1;
    if (!event.isActionPressed('ease')) return;
    this.#ease = (this.#ease + 1) % EASES.length;
    this.showEase();
  }

  private showEase(): void {
    this.#heading.text = `Tween: every transition, with setEase('${EASES[this.#ease]}')`;
    for (const chart of this.getComponents(EasingChart)) chart.play(EASES[this.#ease]);
  }
}
