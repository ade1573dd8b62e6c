/**
 * Waits for a new task, by when every pending `await` has run. It uses a message channel because timers are slow, and a
 * test may have faked them.
 */
export class TaskBreak {
  readonly #channel = new MessageChannel();

  wait(): Promise<void> {
    return new Promise((resolve) => {
      this.#channel.port1.onmessage = (): void => resolve();
      this.#channel.port2.postMessage(null);
    });
  }

  close(): void {
    this.#channel.port1.close();
  }
}
