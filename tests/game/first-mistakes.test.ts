import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as engine from 'espalier';
import * as components from 'espalier/components';
import { createTestGame } from 'espalier/testing';
import { expect, onTestFinished, test, vi } from 'vitest';

const { Node, Node2D, Resource, Signal } = engine;

test('new with props is refused by every node and resource', () => {
  const classes = Object.values({ ...engine, ...components }).filter(
    (type) => type?.prototype instanceof Node || type?.prototype instanceof Resource,
  );
  const accepts = (type) => {
    try {
      return Boolean(new type({}));
    } catch (error) {
      return error.message !== `new takes no props. Use ${type.className}.create({ … }).`;
    }
  };
  expect(classes.length).toBeGreaterThan(80);
  expect(classes.filter(accepts).map((type) => type.name)).toEqual([]);
});

test('a colour is not constructed from a string', () => {
  expect(() => new engine.Color('red')).toThrow('Color.from');
});

test.each([
  ['tweenCallback(this.queueFree, this)', (tween, node) => tween.tweenCallback(node.queueFree)],
  ['tweenMethod(this.rotate, from, to, seconds, this)', (tween, node) => tween.tweenMethod(node.rotate, 0, 1, 1)],
])('a method given to a tween without its object is shown as %s', (advice, add) => {
  const game = createTestGame();
  onTestFinished(() => game.destroy());
  const node = game.add(Node2D.create());
  add(node.createTween(), node);
  expect(() => game.step()).toThrow(advice);
});

test('awaiting a signal itself is refused', async () => {
  const { timeout } = createTestGame().tree.createTimer(1);
  await expect(async () => void (await timeout)).rejects.toThrow('Add .next(this)');
});

test('a method that is connected with no receiver is told so', () => {
  class Counter {
    count = 0;
    add() {
      this.count++;
    }
  }
  const signal = new Signal();
  signal.connect(new Counter().add);
  expect(() => signal.emit()).toThrow('connect(this.add, this)');
});

test('the error of an arrow function is left alone', () => {
  const error = new TypeError('this is null');
  const signal = new Signal();
  signal.connect(() => {
    if (this !== signal) throw error;
  });
  expect(() => signal.emit()).toThrow(/^this is null$/);
});

test("Godot's names for hooks are warned of once for each class", () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  class Ported extends Node2D {
    _physics_process() {}
    _ready() {}
    onReady() {
      this._ready();
    }
  }
  const game = createTestGame();
  game.add(Ported.create());
  game.add(Ported.create());
  expect(warn.mock.calls).toEqual([
    ['/root/Main/Ported (Ported): The engine never calls _physics_process(). Name it onPhysicsProcess().'],
  ]);
});

test("a file in Vite's public folder is pointed out", async () => {
  const assetRoot = mkdtempSync(join(tmpdir(), 'espalier-'));
  onTestFinished(() => rmSync(assetRoot, { recursive: true }));
  mkdirSync(join(assetRoot, 'public'));
  writeFileSync(join(assetRoot, 'public/level.json'), '{}');
  const { assets } = createTestGame({ assetRoot });
  await expect(assets.loadJson('level.json')).rejects.toThrow("assetRoot: 'public'");
  await expect(assets.loadJson('other.json')).rejects.toThrow('Check the path');
});
