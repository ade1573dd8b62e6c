import { Node, Node2D } from 'espalier';
import { State, StateMachine } from 'espalier/components';
import { watchSignal } from 'espalier/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { poolOf, startGame } from './support.js';

/** A machine whose states log their hooks. `on['enter A']` runs inside that hook. */
function build(props = {}, on = {}) {
  const log = [];
  class Logged extends State {
    note(hook, ...rest) {
      log.push([hook, this.name, ...rest].join(' ').trim());
      on[`${hook} ${this.name}`]?.(machine);
    }
    override enter = (message) => this.note('enter', message);
    override exit = () => this.note('exit');
    override update = () => this.note('update');
    override physicsUpdate = () => this.note('physics');
    override handleInput = () => this.note('input');
  }
  const machine = StateMachine.create(
    props,
    [...'ABC'].map((name) => Logged.create({ name })),
  );
  return { machine, take: () => log.splice(0).join(', ') };
}

test('runs only the current state, and not while paused', () => {
  const game = startGame();
  const { machine, take } = build({ initialState: 'B' });
  const changed = watchSignal(machine.stateChanged.map((from, to) => `${from?.name}>${to.name}`));
  game.add(machine);
  game.step(1);
  machine.transitionTo('C', 'hello');
  game.input.press('ui_left');
  game.step(1);
  game.tree.paused = true;
  game.input.release('ui_left');
  game.step(1);
  expect(take()).toBe('enter B, physics B, update B, exit B, enter C hello, input C, physics C, update C');
  expect(changed.calls.flat()).toEqual(['undefined>B', 'B>C']);
  expect([machine.previousState.name, machine.isInState('C')]).toEqual(['B', true]);
});

test("starts in its first state after its owner's onReady", () => {
  const { machine, take } = build();
  let atReady;
  class Owner extends Node {
    override onReady() {
      atReady = take();
    }
  }
  startGame().add(Owner.create({}, [machine]));
  expect([atReady, take()]).toEqual(['', 'enter A']);
});

test('finds a state by class, lists the states for an unknown one, and ignores a state that is not current', () => {
  class Flee extends State {}
  const { machine } = build();
  const flee = machine.addChild(Flee.create());
  startGame().add(machine);
  expect(() => machine.transitionTo('D')).toThrow(/no state "D". Its states are: A, B, C, Flee/);
  flee.transitionTo('B');
  expect(machine.currentState.name).toBe('A');
  machine.transitionTo(Flee);
  expect(flee.isCurrent()).toBe(true);
});

test('refuses an endless chain of transitions, and can go on', () => {
  const { machine } = build({}, { 'enter B': (m) => m.transitionTo('C'), 'enter C': (m) => m.transitionTo('B') });
  startGame().add(machine);
  expect(() => machine.transitionTo('B')).toThrow(/100 times in a row/);
  machine.transitionTo('A');
  expect(machine.currentState.name).toBe('A');
});

test.each(['exit A', 'enter B'])('survives being freed in %s', (hook) => {
  const { machine, take } = build({}, { [hook]: (m) => (m.transitionTo('C'), m.free()) });
  startGame().add(machine);
  machine.transitionTo('B');
  expect(take().endsWith(hook)).toBe(true);
});

test('keeps its state when reparented, and starts again from a pool', () => {
  const game = startGame();
  const { machine, take } = build();
  const pool = poolOf(game, () => Node2D.create({}, [machine]));
  const entity = pool.acquire();
  machine.transitionTo('B');
  take();
  entity.reparent(game.add(Node2D.create()));
  game.step(1);
  pool.release(entity);
  game.step(1);
  pool.acquire();
  game.step(1);
  expect(take()).toBe('physics B, update B, exit B, enter A, physics A, update A');
});

test('transitions asked for inside hooks happen whole, in the order asked', () => {
  const name = fc.constantFrom(...'ABC');
  const property = fc.property(fc.array(name), fc.array(fc.array(name, { maxLength: 2 })), (outer, inner) => {
    const asked = ['A'];
    const ask = (machine, state) => (asked.push(state), machine.transitionTo(state));
    const nested = [...inner];
    const hook = (machine) => nested.shift()?.forEach((state) => ask(machine, state));
    const on = Object.fromEntries(
      [...'ABC'].flatMap((state) => [
        [`enter ${state}`, hook],
        [`exit ${state}`, hook],
      ]),
    );
    const { machine, take } = build({}, on);
    const changed = watchSignal(machine.stateChanged);
    startGame().add(machine);
    for (const state of outer) ask(machine, state);
    expect(take()).toBe(
      asked
        .flatMap((state) => [`enter ${state}`, `exit ${state}`])
        .slice(0, -1)
        .join(', '),
    );
    expect(changed.calls.map(([from, to]) => [from?.name, to.name])).toEqual(asked.map((to, i) => [asked[i - 1], to]));
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});
