import { Node2D, PackedScene } from 'espalier';
import { Health, Hitbox, Hurtbox, Wrap2D } from 'espalier/components';
import { expect, test } from 'vitest';

const copiers: Record<string, (node: Node2D) => Node2D> = {
  duplicate: (node) => node.duplicate(),
  pack: (node) => PackedScene.pack(node).instantiate(),
};

test.each(Object.keys(copiers))('%s keeps the values, and points references at the copy', (how) => {
  const health = Health.create({ maxHealth: 200, currentHealth: 100 });
  const entity = Node2D.create({}, [health, Hurtbox.create({ health }), Wrap2D.create({ margin: 5 })]);
  entity.addChild(Hitbox.create({ hitInterval: 2, source: entity }));
  const copy = copiers[how](entity);
  const copied = copy.requireComponent(Health);
  expect([copied.currentHealth, copied.maxHealth]).toEqual([100, 200]);
  expect(copy.requireComponent(Hurtbox).health).toBe(copied);
  expect(copy.requireComponent(Hitbox).source).toBe(copy);
  expect(copy.requireComponent(Wrap2D).target).toBe(copy);
});
