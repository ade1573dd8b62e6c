import { defineProperties, prop, Vector2, type Vector2Like } from 'espalier';
import { checkFinite, EPSILON } from './check-amount.js';
import type { InputComponent } from './input-component.js';
import { InputSource } from './input-source.js';

/** What a script wants for a while. */
export interface InputStep {
  /** For how many seconds. */
  readonly duration: number;
  /** Where to go. Default: nowhere. */
  readonly direction?: Vector2Like;
  /** The actions to hold. Default: none. */
  readonly pressed?: string[];
}

/**
 * Plays a list of steps, for a cutscene, a patrol or a test. Many components can share one.
 *
 * @example
 * input.source = ScriptedInputSource.create({ steps: [{ duration: 1, direction: Vector2.RIGHT, pressed: ['jump'] }] });
 */
export class ScriptedInputSource extends InputSource {
  static override className = 'ScriptedInputSource';
  static override properties = defineProperties<ScriptedInputSource>({
    steps: prop.array(
      prop.struct<InputStep>({ duration: prop.number(), direction: prop.vector(), pressed: prop.array(prop.string()) }),
    ),
    loop: prop.boolean(),
  });

  /** Whether it starts again after the last step, or wants nothing from then on. */
  loop = false;

  #steps: readonly InputStep[] = Object.freeze([]);
  #length = 0;

  /** The steps, in order. To change them, assign a new list. */
  get steps(): readonly InputStep[] {
    return this.#steps;
  }
  set steps(steps: readonly InputStep[]) {
    const complete = ({ duration, direction = Vector2.ZERO, pressed = [] }: InputStep): InputStep =>
      Object.freeze({
        duration: checkFinite(this, "a step's duration", duration, 0),
        direction: Object.freeze(Vector2.from(direction)),
        pressed: [...pressed],
      });
    this.#steps = Object.freeze(steps.map(complete));
    this.#length = steps.reduce((sum, step) => sum + step.duration, 0);
  }

  /** Applies the step that is due. */
  poll(input: InputComponent): void {
    const step = this.#stepAt(input.sourceTime + EPSILON);
    input.setDirection(step?.direction ?? Vector2.ZERO);
    for (let i = 0; i < input.actions.length; i++) {
      input.setPressed(input.actions[i], step?.pressed?.includes(input.actions[i]) === true);
    }
  }

  #stepAt(seconds: number): InputStep | null {
    let left = this.loop ? seconds % this.#length : seconds;
    for (let i = 0; i < this.#steps.length; i++) if ((left -= this.#steps[i].duration) < 0) return this.#steps[i];
    return null;
  }
}
