import { Node, type Props } from 'espalier';
import { Health } from 'espalier/components';
import { createTestGame, watchSignal } from 'espalier/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';

function start(props: Props<Health> = {}) {
  const game = createTestGame();
  const health = game.add(Health.create(props));
  const log: unknown[][] = [];
  for (const name of ['healthChanged', 'damaged', 'healed', 'died']) {
    health.getSignal(name).connect((...args) => log.push([name, ...args]));
  }
  return { game, health, log };
}

test.each([
  [{}, 100],
  [{ maxHealth: 3 }, 3],
  [{ maxHealth: 250 }, 250],
  [{ currentHealth: 150, maxHealth: 200 }, 150],
  [{ maxHealth: 200, currentHealth: 100 }, 100],
  [{ currentHealth: 500 }, 100],
  [{ currentHealth: -5 }, 0],
])('%o starts at %d', (props, current) => {
  expect(Health.create(props).currentHealth).toBe(current);
  expect(start(props).health.currentHealth).toBe(current);
});

test('damage and healing return and report what was applied', () => {
  const { health, log } = start();
  const source = Node.create();
  const applied = [health.takeDamage(30, source), health.heal(50), health.heal(1), health.takeDamage(0)];
  expect([...applied, health.takeDamage(Infinity), health.takeDamage(1), health.heal(1)]).toEqual([
    30, 30, 0, 0, 100, 0, 0,
  ]);
  expect(log).toEqual([
    ['healthChanged', 70, 100],
    ['damaged', 30, source],
    ['healthChanged', 100, 100],
    ['healed', 30],
    ['healthChanged', 0, 100],
    ['damaged', 100, null],
    ['died'],
  ]);
});

test('in play, the maximum clamps but does not heal', () => {
  const { health, log } = start();
  health.maxHealth = 200;
  health.maxHealth = 40;
  expect(log).toEqual([
    ['healthChanged', 100, 200],
    ['healthChanged', 40, 40],
  ]);
});

test('dies once for each death, even when a listener deals the last blow or revives', () => {
  const { health } = start();
  const died = watchSignal(health.died);
  health.damaged.connect(() => health.takeDamage(99), null, { once: true });
  health.takeDamage(50);
  health.currentHealth = 0;
  expect(died.count).toBe(1);
  health.revive();
  health.died.connect(health.revive, health);
  health.currentHealth = 0;
  health.takeDamage(100);
  expect([died.count, health.currentHealth]).toEqual([3, 100]);
});

test('ten tenths kill', () => {
  const { health } = start({ maxHealth: 1 });
  for (let i = 0; i < 10; i++) health.takeDamage(0.1);
  expect(health.isDead()).toBe(true);
});

test('invincibility lasts its time in game seconds, and revive ends it', () => {
  const { game, health } = start({ invincibilityTime: 0.5 });
  health.takeDamage(1);
  game.tree.paused = true;
  game.step(99);
  game.tree.paused = false;
  game.tree.timeScale = 0.5;
  game.step(59);
  expect([health.takeDamage(1), health.heal(1)]).toEqual([0, 1]);
  game.step();
  expect(health.takeDamage(1)).toBe(1);
  health.revive();
  expect(health.isInvincible()).toBe(false);
});

test('invincibility runs on after a move', () => {
  const { game, health } = start();
  health.makeInvincible(0.5);
  game.step(15);
  health.reparent(game.tree.root);
  game.step(14);
  expect(health.isInvincible()).toBe(true);
  game.step();
  expect(health.isInvincible()).toBe(false);
});

test.each([-1, NaN, undefined, '5'] as number[])('refuses the amount %s', (amount) => {
  const { health, log } = start();
  expect(() => health.takeDamage(amount)).toThrow(/\/root\/Main\/Health: the damage cannot be/);
  expect(() => health.heal(amount)).toThrow(RangeError);
  expect(() => (health.maxHealth = amount)).toThrow(RangeError);
  expect(() => (health.currentHealth = NaN)).toThrow(RangeError);
  expect(log).toEqual([]);
});

test('the amounts returned add up to what is left', () => {
  const property = fc.property(fc.array(fc.integer({ min: -60, max: 60 })), (amounts) => {
    const health = Health.create();
    const died = watchSignal(health.died);
    const left = amounts.reduce((sum, n) => sum + (n < 0 ? -health.takeDamage(-n) : health.heal(n)), 100);
    expect([health.currentHealth, died.count, left >= 0 && left <= 100]).toEqual([left, Number(left === 0), true]);
  });
  fc.assert(property, { seed: 1 });
});
