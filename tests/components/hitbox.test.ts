import { Node2D, StaticBody2D, type Node, type Props } from 'espalier';
import { Health, Hitbox, Hurtbox } from 'espalier/components';
import { createTestGame, watchSignal } from 'espalier/testing';
import { describe, expect, test } from 'vitest';
import { captureWarnings, circle } from './support.js';

const newHitbox = (props: Props<Hitbox> = {}) => Hitbox.create(props, [circle()]);
const newHurtbox = (props: Props<Hurtbox> = {}) => Hurtbox.create(props, [circle()]);
const group = (...children: Node[]) => Node2D.create({}, children);

function fight(hitboxProps: Props<Hitbox> = {}, healthProps: Props<Health> = {}) {
  const game = createTestGame();
  const health = Health.create(healthProps);
  const [hurtbox, hitbox] = [newHurtbox({ health }), newHitbox(hitboxProps)];
  const [victim, attacker] = [game.add(group(health, hurtbox)), game.add(group(hitbox))];
  return { game, health, hurtbox, hitbox, victim, attacker, hit: watchSignal(hitbox.hit) };
}

describe('contacts', () => {
  test('each gives one hit, reported on both sides after the damage', () => {
    const { game, health, hurtbox, hitbox, attacker, hit } = fight();
    const seen: unknown[] = [];
    hurtbox.hurt.connect((by) => seen.push(by.knockbackForce, health.currentHealth));
    const damaged = watchSignal(health.damaged);
    for (const x of [0, 5, 100, 0]) {
      attacker.position.x = x;
      game.step(20);
    }
    expect(seen).toEqual([200, 90, 200, 80]);
    expect(hit.calls[0][0]).toBe(hurtbox);
    expect(damaged.calls[0][1]).toBe(hitbox);
  });

  test.each([
    [0.5, [1, 31, 61]],
    [0.025, [1, 3, 4, 6, 7]],
  ])('repeat every %d s until they end', (hitInterval, expected) => {
    const { game, hitbox, attacker } = fight({ hitInterval });
    const ticks: number[] = [];
    hitbox.hit.connect(() => ticks.push(game.tree.getPhysicsFrames()));
    game.step(expected.at(-1));
    attacker.position.x = 100;
    game.step(60);
    expect(ticks).toEqual(expected);
  });

  test('one that was spared, or is spent, hits again when the source or the interval changes', () => {
    const { game, victim, hitbox, hit } = fight();
    hitbox.source = victim;
    game.step(5);
    expect(hit.count).toBe(0);
    hitbox.source = null;
    game.step(5);
    expect(hit.count).toBe(1);
    hitbox.hitInterval = 0.5;
    game.step(45);
    expect(hit.count).toBe(2);
  });

  test('hurtboxes that share a health are one victim', () => {
    const { game, health, victim, hurtbox, hit } = fight();
    victim.addChild(newHurtbox({ health }));
    game.step(2);
    hurtbox.free();
    game.step(2);
    expect([hit.count, health.currentHealth]).toEqual([1, 90]);
  });

  test('layers choose the victims, and a hurtbox needs no health', () => {
    const { game, health, hit } = fight({ collisionMask: 2 });
    const hurt = watchSignal(game.add(newHurtbox({ collisionLayer: 2 })).hurt);
    game.step(2);
    expect([hit.count, hurt.count, health.currentHealth]).toEqual([1, 1, 100]);
  });

  test.each(['free', 'queueFree'] as const)('a bullet that calls %s on its first hit hits one of two', (how) => {
    const { game, hurtbox, hitbox, attacker } = fight();
    const counts = [hurtbox, game.add(newHurtbox())].map((each) => watchSignal(each.hurt));
    hitbox.hit.connect(() => attacker[how]());
    game.step(3);
    expect(counts[0].count + counts[1].count).toBe(1);
  });

  test('a victim can be freed by the blow', () => {
    const { game, health, victim, hit } = fight({ damage: 100, hitInterval: 0.05 });
    health.died.connect(victim.free, victim);
    game.step(20);
    expect([hit.count, victim.isFreed()]).toEqual([1, true]);
  });

  test('invincibility holds a hit off until it ends, and the dead are not hit', () => {
    const { game, health, hit } = fight({ damage: 100 });
    health.makeInvincible(0.5);
    game.step(29);
    expect(hit.count).toBe(0);
    game.step(2);
    const late = watchSignal(game.add(newHitbox()).hit);
    game.step(5);
    expect([hit.count, late.count, health.isDead()]).toEqual([1, 0, true]);
  });

  test.each(['attacker', 'victim'] as const)('a pooled %s is out of play, and comes back fresh', (side) => {
    const nodes = fight({ hitInterval: 1 });
    const { game, hit, [side]: node } = nodes;
    game.step(2);
    node.processMode = 'disabled';
    game.step(90);
    expect(hit.count).toBe(1);
    node.processMode = 'inherit';
    game.step(2);
    node.parent!.removeChild(node);
    game.step(90);
    expect(hit.count).toBe(2);
    game.add(node);
    game.step(2);
    expect(hit.count).toBe(3);
  });
});

describe('who is spared', () => {
  type Layout = (hitbox: Hitbox, hurtbox: Hurtbox, health: () => Health) => Node[];
  const body = (...children: Node[]) => StaticBody2D.create({}, [circle(), ...children]);
  const layouts: [string, number, Layout][] = [
    ['children of one entity', 0, (hit, hurt) => [group(hit, hurt)]],
    ['a sword deep in the entity', 0, (hit, hurt) => [group(group(group(hit)), hurt)]],
    ['limbs of one body', 0, (hit, hurt) => [body(group(hit), group(hurt))]],
    ['limbs under one health', 0, (hit, hurt, health) => [group(health(), group(hit), group(hurt))]],
    ['a hitbox that holds the hurtbox', 0, (hit, hurt) => [hit.addChild(hurt).parent!]],
    ['siblings in the current scene', 1, (hit, hurt, health) => [hit, hurt, health()]],
    ['spikes in a level, and a player', 1, (hit, hurt) => [group(hit, group(hurt))]],
    ['two entities in a container', 1, (hit, hurt) => [group(group(hit), group(hurt))]],
    ['siblings, when the hurtbox is its own entity', 1, (hit, hurt) => [group(hit, (hurt.entity = hurt))]],
  ];

  test.each(layouts)('%s: %i hits', (_, count, layout) => {
    const [game, hitbox, hurtbox] = [createTestGame(), newHitbox(), newHurtbox()];
    const hit = watchSignal(hitbox.hit);
    for (const node of layout(hitbox, hurtbox, () => (hurtbox.health = Health.create()))) game.add(node);
    game.step(3);
    expect(hit.count).toBe(count);
  });

  test('a bullet spares its shooter, or the holder of its gun, and names it to others', () => {
    const { game, health, victim, hitbox } = fight();
    const other = game.add(Health.create());
    game.add(newHurtbox({ health: other }));
    const damaged = watchSignal(other.damaged);
    const gun = victim.addChild(Node2D.create({ name: 'Gun' }));
    hitbox.source = victim;
    game.add(newHitbox({ source: gun }));
    game.step(3);
    expect(health.currentHealth).toBe(100);
    expect(damaged.calls.map(([, source]) => source!.name).sort()).toEqual(['Gun', victim.name]);
  });

  test('a bullet outlives its shooter, also among loose hurtboxes in a nested level', () => {
    const game = createTestGame();
    const [shooter, target] = [group(), newHurtbox()];
    const health = (target.health = target.addChild(Health.create()));
    const bullet = game.add(group(shooter, target)).addChild(newHitbox({ source: shooter }));
    const damaged = watchSignal(health.damaged);
    shooter.free();
    game.step(2);
    expect(bullet.source).toBeNull();
    expect(damaged.calls.map(([, source]) => source === bullet)).toEqual([true]);
  });
});

test('tryHit hits at a distance, by the same rules', () => {
  const { hitbox, hurtbox, victim, health } = fight();
  expect(hitbox.tryHit(hurtbox)).toBe(true);
  hitbox.source = victim;
  expect([hitbox.tryHit(hurtbox), health.currentHealth]).toEqual([false, 90]);
});

test('a subclass needs no super call', () => {
  class Blade extends Hitbox {
    override onEnterTree() {}
    override onReady() {}
    override onPhysicsProcess() {}
  }
  const { game, attacker, health } = fight();
  attacker.free();
  game.add(Blade.create({ hitInterval: 0.5 }, [circle()]));
  game.step(31);
  expect(health.currentHealth).toBe(80);
});

test('a wrong set-up is refused or warned of', () => {
  const warnings = captureWarnings();
  createTestGame().add(group(Hitbox.create(), newHitbox({ collisionMask: 0 }), newHurtbox({ collisionLayer: 0 })));
  expect(warnings().join('\n')).toMatch(/no shape.*\n.*mask is empty.*\n.*on no layer/);
  expect(() => Hitbox.create({ damage: -1 })).toThrow(/damage cannot be -1/);
});

test('switching monitoring off and on starts a new swing', () => {
  const { game, hitbox, hit } = fight();
  game.step(2);
  hitbox.monitoring = false;
  hitbox.monitoring = true;
  game.step(5);
  expect(hit.count).toBe(2);
});
