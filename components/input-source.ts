import { Resource } from 'espalier';
import type { InputComponent } from './input-component.js';

/**
 * Decides what an `InputComponent` wants. Extend it to write an AI.
 *
 * @example
 * class RunRight extends InputSource {
 *   poll(input: InputComponent): void { input.setDirection(Vector2.RIGHT); }
 * }
 */
export abstract class InputSource extends Resource {
  static override className = 'InputSource';

  /** Called at the start of each tick, to call `input.setDirection` and `input.setPressed`. */
  abstract poll(input: InputComponent, delta: number): void;
}
