import { EventBus, Label, Timer } from 'espalier';
import { Fell } from './events.js';

/** Shows for two seconds after each fall. */
export class Banner extends Label {
  readonly #timer = this.addChild(Timer.create({ waitTime: 2, oneShot: true }));
  #falls = 0;

  override onReady(): void {
    this.hide();
    this.#timer.timeout.connect(this.hide, this);
    this.tree.getAutoload(EventBus).subscribe(Fell, this.onFell, this);
  }

  private onFell(): void {
    this.text = ++this.#falls === 1 ? 'Mind the gap!' : `That makes ${this.#falls} falls`;
    this.show();
    this.#timer.start();
  }
}
