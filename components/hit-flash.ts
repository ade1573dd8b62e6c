import { CanvasItem, Color, defineProperties, Node, prop, Signal, type ColorLike } from 'espalier';
import { checkFinite } from './check-amount.js';
import { Countdown } from './countdown.js';
import { findTarget, keepTarget, living, targetWarnings } from './target.js';

/**
 * Tints its target for a moment, then fades back to the `modulate` that it had. Alpha is left alone.
 *
 * @example
 * const flash = this.sprite.addChild(HitFlash.create());
 * this.health.damaged.connect(flash.flash, flash);
 */
export class HitFlash extends Node {
  static override className = 'HitFlash';
  static override icon = '✺';
  static override properties = defineProperties<HitFlash>({
    target: prop.node(CanvasItem),
    color: prop.color(),
    duration: prop.number({ min: 0, suffix: 's' }),
  });

  /** Emitted when a flash has faded or was stopped. */
  readonly finished = new Signal(this);

  readonly #color = new Color(5, 5, 5);
  readonly #time = new Countdown();
  #target: Node | null = null;
  #duration = 0.15;
  #tinted: { readonly item: CanvasItem; readonly rest: Color; readonly shown: Color } | null = null;

  /** What it tints: its parent, unless another is given. */
  get target(): CanvasItem | null {
    return findTarget(this, this.#target, CanvasItem);
  }
  set target(target: CanvasItem | null) {
    this.#target = keepTarget(this, target);
  }

  /** The tint at the start. Channels above 1 brighten, so the default is nearly white. The colour is live. */
  get color(): Color {
    return this.#color;
  }
  set color(color: ColorLike) {
    this.#color.copyFrom(color);
  }

  /** The seconds that a flash takes to fade. */
  get duration(): number {
    return this.#duration;
  }
  set duration(seconds: number) {
    this.#duration = checkFinite(this, 'duration', seconds, 0);
  }

  /** Starts a flash, or starts it again. */
  flash(): void {
    if (this.#duration === 0) return;
    this.#time.start(this.#duration);
    this.setProcessInternal(true);
    this.#tint();
  }

  /** Whether it is flashing. */
  isFlashing(): boolean {
    return this.#time.left > 0;
  }

  /** Ends the flash now. */
  stop(): void {
    if (this.isFlashing()) this.#finish();
  }

  override getConfigurationWarnings(): string[] {
    return [...super.getConfigurationWarnings(), ...targetWarnings(this.target, 'CanvasItem')];
  }

  protected override onInternalProcess(delta: number): void {
    super.onInternalProcess(delta);
    if (this.#time.advance(delta)) this.#finish();
    else this.#tint();
  }

  protected override onInternalExitTree(): void {
    super.onInternalExitTree();
    this.#putBack();
  }

  protected override onInternalRecycle(): void {
    super.onInternalRecycle();
    this.stop();
  }

  protected override onInternalLiftEffect(): (() => void) | null {
    if (this.#tinted === null) return null;
    this.#putBack();
    return () => this.isFlashing() && !this.isFreed() && this.#tint();
  }

  #tint(): void {
    this.#putBack();
    const item = this.target;
    if (item === null) return;
    const rest = item.modulate.clone();
    item.modulate = this.#color.lerp(rest, this.#time.progress).withAlpha(rest.a);
    this.#tinted = { item, rest, shown: item.modulate.clone() };
  }

  /** Undoes the tint, unless something else has given the target a new one. */
  #putBack(): void {
    if (this.#tinted === null) return;
    const { item, rest, shown } = this.#tinted;
    this.#tinted = null;
    const { a } = item.modulate;
    if (living(item)?.modulate.equals(shown.withAlpha(a))) item.modulate = rest.withAlpha(a);
  }

  #finish(): void {
    this.#putBack();
    this.#time.start(0);
    this.setProcessInternal(false);
    this.finished.emit();
  }
}
