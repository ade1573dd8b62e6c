import { defineProperties, Node, prop, Signal, type ClassOf, type InputEvent } from 'espalier';
import { State } from './state.js';

const MAX_CHAIN = 100;

/** A state, its name or its class. */
export type StateKey = State | string | ClassOf<State>;

/** What `transitionTo` takes after a state: the argument of its `enter`, or anything when it is given by name. */
export type StateMessage<Key extends StateKey> = Key extends State | ClassOf<State>
  ? Parameters<(Key extends ClassOf<infer Type extends State> ? Type : Extract<Key, State>)['enter']>
  : [message?: unknown];

/**
 * Runs one of its `State` children at a time. It starts once its parent is ready.
 *
 * @example
 * readonly brain = this.addChild(StateMachine.create({ initialState: 'Idle' }, [Idle.create(), Chase.create()]));
 * this.brain.transitionTo('Chase', { prey });
 */
export class StateMachine extends Node {
  static override className = 'StateMachine';
  static override icon = '⎇';
  static override properties = defineProperties<StateMachine>({ initialState: prop.node(State) });

  /** Emitted after the new state's `enter`. `from` is `null` for the first state. */
  readonly stateChanged = new Signal<[from: State | null, to: State]>(this);

  #initial: State | string | null = null;
  #current: State | null = null;
  #previous: State | null = null;
  #started = false;
  #changing = false;
  readonly #queue: [to: State, message: unknown][] = [];

  constructor(...args: []) {
    super(...args);
    this.setProcessInternal(true);
    this.setPhysicsProcessInternal(true);
    this.setProcessUnhandledInputInternal(true);
  }

  /** The state to start in, or its name, which reads back as the state. Default: the first. */
  get initialState(): State | string | null {
    return this.#initial === null ? null : (this.#find(this.#initial) ?? this.#initial);
  }
  set initialState(state: State | string | null) {
    this.#initial = state;
  }

  /** The state that is running: `null` before the start, or if that state was removed. */
  get currentState(): State | null {
    return this.#current?.parent === this ? this.#current : null;
  }

  /** The state before the current one. */
  get previousState(): State | null {
    return this.#previous?.parent === this ? this.#previous : null;
  }

  /** Whether it has such a state. */
  hasState(state: StateKey): boolean {
    return this.#find(state) !== undefined;
  }

  /** Whether that state is the current one. */
  isInState(state: StateKey): boolean {
    return this.#require(state) === this.currentState;
  }

  /** Exits the current state and enters another, or the same again. One asked for during a transition follows it. */
  transitionTo<Key extends StateKey>(state: Key, ...message: StateMessage<Key>): void {
    this.#queue.push([this.#require(state), message[0]]);
    if (this.#changing) return;
    this.#started = this.#changing = true;
    try {
      for (let i = 0; i < this.#queue.length; i++) {
        if (i === MAX_CHAIN) this.#refuseEndless();
        this.#change(...this.#queue[i]);
      }
    } finally {
      this.#queue.length = 0;
      this.#changing = false;
    }
  }

  override getConfigurationWarnings(): string[] {
    const warnings = super.getConfigurationWarnings();
    if (!this.getComponent(State)) warnings.push('It has no states. Add State children.');
    else if (this.#initial !== null && !this.hasState(this.#initial)) {
      warnings.push(`Its initialState is not one of its children. Use one of: ${this.#names()}.`);
    }
    return warnings;
  }

  protected override onInternalEnterTree(): void {
    super.onInternalEnterTree();
    // Back from a pool, where there is no second `ready` to wait for.
    if (this.isNodeReady() && !this.#started) this.callDeferred(this.#start);
  }

  protected override onInternalReady(): void {
    super.onInternalReady();
    // States use their owner, so they wait until it has set itself up.
    if (this.parent?.isNodeReady() === false) this.parent.ready.connect(() => this.#start(), this, { once: true });
    else this.#start();
  }

  protected override onInternalProcess(delta: number): void {
    super.onInternalProcess(delta);
    this.#start();
    this.currentState?.update(delta);
  }

  protected override onInternalPhysicsProcess(delta: number): void {
    super.onInternalPhysicsProcess(delta);
    this.#start();
    this.currentState?.physicsUpdate(delta);
  }

  protected override onInternalUnhandledInput(event: InputEvent): void {
    super.onInternalUnhandledInput(event);
    this.currentState?.handleInput(event);
  }

  protected override onInternalRecycle(): void {
    super.onInternalRecycle();
    const state = this.currentState;
    this.#current = this.#previous = null;
    this.#started = false;
    this.#queue.length = 0;
    state?.exit();
  }

  #start(): void {
    if (this.#started || !this.isInsideTree()) return;
    const state = this.#initial ?? this.getComponent(State);
    if (state === undefined) return;
    this.#started = true;
    this.transitionTo(state);
  }

  // Each hook may free the machine, recycle it or remove a state.
  #change(to: State, message: unknown): void {
    if (to.parent !== this) return;
    const from = this.currentState;
    from?.exit();
    if (!this.#started) return;
    this.#previous = from;
    this.#current = to;
    this.currentState?.enter(message);
    if (this.currentState === to) this.stateChanged.emit(from, to);
  }

  #find(key: StateKey): State | undefined {
    const fits = (state: State): boolean =>
      typeof key === 'function' ? state instanceof key : state === key || state.name === key;
    return this.getComponents(State).find(fits);
  }

  #require(key: StateKey): State {
    const state = this.#find(key);
    if (state !== undefined) return state;
    const name = typeof key === 'string' ? key : key?.name;
    throw new Error(`${this.getPath()} has no state "${name}". Its states are: ${this.#names() || 'none'}.`);
  }

  #names(): string {
    return this.getComponents(State)
      .map((state) => state.name)
      .join(', ');
  }

  #refuseEndless(): never {
    const trail = this.#queue.slice(-4).map(([state]) => state.name);
    throw new Error(
      `${this.getPath()} changed state ${MAX_CHAIN} times in a row (${trail.join(' → ')}). Move one of those transitions from enter() to update().`,
    );
  }
}
