import type { ErrorSink } from '../signals/error-sink.js';
import type { Node } from './node.js';

/** A thousand bullets with one mistake should not bury the console. */
const MAX_REPEATS = 10;

/** Logs what nodes say is wrong with their set-up. */
export class WarningLog {
  readonly #errors: ErrorSink;
  readonly #repeats = new Map<unknown, number>();

  constructor(errors: ErrorSink) {
    this.#errors = errors;
  }

  check(node: Node): void {
    try {
      const warnings = node.getConfigurationWarnings();
      if (warnings.length > 0) this.#log(node, warnings);
    } catch (error) {
      this.#errors.add(error, node.$describe(), 'getConfigurationWarnings');
    }
  }

  #log(node: Node, warnings: readonly string[]): void {
    for (const warning of warnings) {
      const key = `${node.getClass()}: ${warning}`;
      const count = (this.#repeats.get(key) ?? 0) + 1;
      this.#repeats.set(key, count);
      const last = count === MAX_REPEATS ? ' (Further nodes with this warning are not logged.)' : '';
      if (count <= MAX_REPEATS) console.warn(`${node.toString()}: ${warning}${last}`);
    }
  }
}
