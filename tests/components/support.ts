import { CircleShape2D, CollisionShape2D, Node2D, PackedScene, RectangleShape2D, StaticBody2D } from 'espalier';
import { ObjectPool } from 'espalier/components';
import { createTestGame } from 'espalier/testing';
import { onTestFinished, vi } from 'vitest';

export const circle = (radius = 10) => CollisionShape2D.create({ shape: CircleShape2D.create({ radius }) });

/** Silences `console.warn` for this test, and gives a function that lists what was logged. */
export function captureWarnings() {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  return () => warn.mock.calls.map(([message]) => message);
}

export const box = (x, y) => CollisionShape2D.create({ shape: RectangleShape2D.create({ size: { x, y } }) });
export const wall = (x, y, width, height) => StaticBody2D.create({ position: { x, y } }, [box(width, height)]);

/** A game that must leak nothing. */
export function startGame(options = {}) {
  const game = createTestGame({ checkLeaks: true, ...options });
  onTestFinished(() => game.destroy());
  return game;
}

/** Adds a component under a new `Node2D`. */
export const mount = (game, component) => game.add(Node2D.create()).addChild(component);

export const poolOf = (game, build, props = {}) =>
  game.add(ObjectPool.create({ scene: PackedScene.define(build), initialSize: 1, ...props }));
