import { Link, type Connection, type ConnectOptions, type Listener } from './connection.js';
import { throwAll, type GameError } from './error-sink.js';
import { LinkIndex } from './link-index.js';
import { isStackOverflow, MAX_EMIT_DEPTH, SignalCycleError } from './signal-cycle-error.js';
import { describe, hasEnded, Mortal, schedulerOf } from './tether.js';

/** A signal with any arguments, as look-ups by name give. */
export type AnySignal = Signal<unknown[]>;

const INDEX_FROM = 8;

/**
 * A typed event. Listeners run in the order they were connected.
 *
 * @example
 * readonly scored = new Signal<[points: number]>(this);
 * player.scored.connect(this.addScore, this);
 */
export class Signal<Args extends unknown[] = []> {
  /** The object that emits it. When a node is freed, the connections of its signals end. */
  readonly owner: object | null;

  #name: string | undefined;
  #first: Link | null = null;
  #last: Link | null = null;
  #index: LinkIndex | null = null;
  #count = 0;
  #serial = 0;
  #depth = 0;

  /** `name` is only needed when the signal is not stored in a field of its owner. */
  constructor(owner: object | null = null, name?: string) {
    this.owner = owner;
    this.#name = name;
  }

  /** The name it was given, or that of the owner's field that holds it. */
  get name(): string {
    this.#name ??= Object.entries(this.owner ?? {}).find(([, value]) => value === this)?.[0];
    return this.#name ?? 'signal';
  }

  /**
   * Calls `listener` on each emission, with `receiver` as its `this`, until the receiver or the owner is freed.
   * `bind` adds values after the signal's own arguments.
   */
  connect<Receiver extends object | null | undefined, Bound extends unknown[]>(
    listener: (this: Receiver, ...args: [...Args, ...NoInfer<Bound>]) => unknown,
    receiver: Receiver,
    options: ConnectOptions & { readonly bind: readonly [...Bound] },
  ): Connection;
  /** Calls `listener` on each emission, with `receiver` as its `this`, until the receiver or the owner is freed. */
  connect<Receiver extends object | null | undefined = undefined>(
    listener: (this: Receiver, ...args: Args) => unknown,
    receiver?: Receiver,
    options?: ConnectOptions & { readonly bind?: undefined },
  ): Connection;
  connect(listener: unknown, receiver: object | null = null, options?: ConnectOptions): Connection {
    return this.#connect(listener as Listener, receiver, options);
  }

  /** Ends the connection of this listener and receiver, and tells whether there was one. */
  disconnect(listener: (...args: never[]) => unknown, receiver: object | null = null): boolean {
    const link = this.#find(listener, receiver);
    link?.disconnect();
    return link !== null;
  }

  /** Whether this listener is connected with this receiver. */
  isConnected(listener: (...args: never[]) => unknown, receiver: object | null = null): boolean {
    return this.#find(listener, receiver) !== null;
  }

  /** Whether anything is connected. */
  hasConnections(): boolean {
    return this.#first !== null;
  }

  /** The connections, in calling order. */
  getConnections(): Connection[] {
    const connections: Connection[] = [];
    for (let link = this.#first; link !== null; link = link.next) connections.push(link);
    return connections;
  }

  /**
   * Calls the listeners. One connected meanwhile waits for the next emission; one disconnected meanwhile is skipped.
   * A listener that throws does not stop the others: its error is thrown when the frame, or else this call, ends.
   */
  emit(...args: Args): void {
    let link = this.#first;
    if (link === null) return;
    if (this.#depth >= MAX_EMIT_DEPTH) throw new SignalCycleError(this);
    const lastSerial = this.#serial;
    let errors: GameError[] | null = null;
    this.#depth++;
    try {
      do {
        try {
          if (link.plain) link.listener.call(link.receiver, ...args);
          else this.#deliver(link, ...args);
        } catch (error) {
          errors = this.#caught(error, link, errors);
        }
        link = link.next;
      } while (link !== null && link.serial <= lastSerial);
    } finally {
      this.#depth--;
    }
    if (errors !== null) throwAll(errors);
  }

  /**
   * Waits for the next emission and gives its arguments, or `null` if the signal's owner is freed first.
   * It never resumes once `receiver` is freed.
   *
   * @example
   * await this.tree.createTimer(2, this).timeout.next(this);
   */
  next(receiver: object | null = null): Promise<Args | null> {
    return new Promise((resolve) => {
      const settle = (result: Args | null): void => {
        const resume = (): void => (hasEnded(receiver) ? undefined : resolve(result));
        const scheduler = schedulerOf(receiver);
        if (scheduler === null) queueMicrotask(resume);
        else scheduler.resumes.add(resume);
      };
      if (hasEnded(receiver)) return;
      if (hasEnded(this.owner)) return settle(null);
      const link = this.#connect((...args) => settle(args as Args), receiver, { once: true });
      link.onOwnerEnded = (): void => settle(null);
    });
  }

  /** For example `/root/Main/Player.died`. */
  toString(): string {
    return this.owner === null ? this.name : `${describe(this.owner)}.${this.name}`;
  }

  /** @internal Ends every connection, because the owner has ended. */
  $cut(): void {
    for (let link = this.#first; link !== null; link = this.#first) {
      link.$cut();
      link.onOwnerEnded?.();
    }
  }

  /** @internal */
  $unlink(link: Link): void {
    const { previous, next } = link;
    if (previous === null) this.#first = next;
    else previous.next = next;
    if (next === null) this.#last = previous;
    else next.previous = previous;
    link.previous = null;
    // A running emit may be standing on this link, and needs its way onward.
    if (this.#depth === 0) link.next = null;
    this.#index?.delete(link);
    if (--this.#count === 0) this.#index = null;
  }

  #connect(listener: Listener, receiver: object | null, options?: ConnectOptions): Link {
    this.#assertConnectable(listener, receiver);
    let link = this.#find(listener, receiver);
    if (link === null) {
      link = this.#append(new Link(this, listener, receiver, options));
    } else if (link.referenceCounted && options?.referenceCounted) {
      link.references++;
    } else {
      throw new Error(
        `${this.toString()} is already connected to ${listener.name || 'this listener'}` +
          `${receiver === null ? '' : ` of ${describe(receiver)}`}. ` +
          'Check isConnected() first, or pass { referenceCounted: true } each time.',
      );
    }
    if (options?.signal) link.disconnectOnAbort(options.signal);
    return link;
  }

  #assertConnectable(listener: unknown, receiver: unknown): void {
    let problem: string;
    if (typeof listener !== 'function') {
      problem = `the listener is ${String(listener)}. Pass the function itself, as in connect(this.onHit, this)`;
    } else if (typeof receiver !== 'object' && typeof receiver !== 'function') {
      problem = `the receiver is a ${typeof receiver}. Pass the object that the listener belongs to`;
    } else if (hasEnded(this.owner)) {
      problem = 'its owner was freed. Check isInstanceValid() first';
    } else if (hasEnded(receiver)) {
      problem = `the receiver ${describe(receiver)} was freed. Check isInstanceValid() first`;
    } else {
      return;
    }
    throw new Error(`Cannot connect to ${this.toString()}: ${problem}.`);
  }

  #append(link: Link): Link {
    link.serial = ++this.#serial;
    link.previous = this.#last;
    if (this.#last === null) this.#first = link;
    else this.#last.next = link;
    this.#last = link;
    if (this.#count++ === 0 && this.owner instanceof Mortal) this.owner.$attach(this);
    if (link.receiver instanceof Mortal) link.receiver.$attach(link);
    this.#index?.add(link);
    return link;
  }

  #find(listener: unknown, receiver: object | null): Link | null {
    if (this.#count >= INDEX_FROM) return (this.#index ??= new LinkIndex(this.#first)).find(listener, receiver);
    let link = this.#first;
    while (link !== null && (link.listener !== listener || link.receiver !== receiver)) link = link.next;
    return link;
  }

  #deliver(link: Link, ...args: unknown[]): void {
    if (!link.isConnected() || link.isStopped()) return;
    if (link.once) link.$cut();
    const { listener, receiver, bound } = link;
    if (!link.deferred) {
      listener.call(receiver, ...args, ...bound);
      return;
    }
    const call = (): void => {
      if (!link.isWithdrawn() && !hasEnded(receiver)) listener.call(receiver, ...args, ...bound);
    };
    const ends = [receiver, this.owner].filter((end) => end instanceof Mortal);
    const via = ends.find((end) => end.$scheduler() !== null) ?? ends.at(0);
    if (via === undefined) queueMicrotask(call);
    else via.$defer(call);
  }

  /** Hands a listener's error to the game, or adds it to those that `emit` will throw. A cycle unwinds at once. */
  #caught(thrown: unknown, link: Link, errors: GameError[] | null): GameError[] | null {
    if (this.#depth > 1 && isStackOverflow(thrown)) throw new SignalCycleError(this);
    if (thrown instanceof SignalCycleError && !thrown.unwound) {
      thrown.passThrough(this);
      if (thrown.origin !== this || this.#depth > 1) throw thrown;
      thrown.unwound = true;
    }
    const source = describe(link.receiver ?? this.owner);
    const during = `a listener of ${this.toString()}`;
    const sink = (schedulerOf(this.owner) ?? schedulerOf(link.receiver))?.errors;
    if (!sink?.collecting) return [...(errors ?? []), { error: thrown, source, during }];
    sink.add(thrown, source, during);
    return errors;
  }
}
