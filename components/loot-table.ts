import { defineProperties, Node, prop, Signal, type PackedScene, type RandomNumberGenerator } from 'espalier';
import { checkCount, checkFinite } from './check-amount.js';
import { Item } from './item.js';

/** One outcome of a roll. With neither an item nor a scene, it is the chance of nothing. */
export interface LootEntry {
  /** The item that drops. */
  readonly item?: Item | null;
  /** The scene that drops, for the owner to spawn. */
  readonly scene?: PackedScene | null;
  /** How likely it is, against the other entries. Default: 1. */
  readonly weight?: number;
  /** The fewest that drop. Default: 1. */
  readonly minCount?: number;
  /** The most that drop. Default: `minCount`. */
  readonly maxCount?: number;
}

/** What one roll gave. */
export interface LootDrop {
  /** The entry's item: a copy, if it can break. */
  readonly item: Item | null;
  /** The entry's scene. */
  readonly scene: PackedScene | null;
  /** How many. */
  readonly count: number;
}

/**
 * Picks drops by weight with the game's random numbers. It spawns nothing: its owner does.
 *
 * @example
 * const loot = this.addChild(LootTable.create({ entries: [{ item: coin, weight: 3, maxCount: 5 }, { item: gem }] }));
 * this.health.died.connect(() => loot.roll(), this);
 */
export class LootTable extends Node {
  static override className = 'LootTable';
  static override icon = '⚄';
  static override properties = defineProperties<LootTable>({
    entries: prop.array(
      prop.struct<LootEntry>({
        item: prop.resource(Item),
        scene: prop.scene(),
        weight: prop.number({ min: 0 }),
        minCount: prop.integer({ min: 0 }),
        maxCount: prop.integer({ min: 0 }),
      }),
    ),
    rolls: prop.integer({ min: 0 }),
    unique: prop.boolean(),
  });

  /** Emitted for each drop of a `roll`. */
  readonly dropped = new Signal<[drop: LootDrop]>(this);
  /** Whether an entry comes up at most once in a `roll`. */
  unique = false;

  #entries: readonly Required<LootEntry>[] = Object.freeze([]);
  #rolls = 1;

  /** The outcomes. To change them, assign a new list. */
  get entries(): readonly LootEntry[] {
    return this.#entries;
  }
  set entries(entries: readonly LootEntry[]) {
    this.#entries = Object.freeze(
      entries.map(({ item = null, scene = null, weight = 1, minCount = 1, maxCount = minCount }) =>
        Object.freeze({
          item,
          scene,
          weight: checkFinite(this, 'a weight', weight, 0),
          minCount: checkCount(this, 'minCount', minCount),
          maxCount: checkCount(this, 'maxCount', maxCount, minCount),
        }),
      ),
    );
  }

  /** How many entries each `roll` picks. */
  get rolls(): number {
    return this.#rolls;
  }
  set rolls(count: number) {
    this.#rolls = checkCount(this, 'rolls', count);
  }

  /** Picks the drops, emits `dropped` for each, and returns them. */
  roll(random: RandomNumberGenerator = this.tree.random): LootDrop[] {
    const weights = this.#entries.map(({ weight }) => weight);
    const drops: LootDrop[] = [];
    for (let i = 0; i < this.#rolls && weights.some((weight) => weight > 0); i++) {
      const index = random.randWeighted(weights);
      const { item, scene, minCount, maxCount } = this.#entries[index];
      const count = random.randiRange(minCount, maxCount);
      if (this.unique) weights[index] = 0;
      if (count > 0 && (item || scene)) drops.push({ item: item?.canBreak ? item.duplicate() : item, scene, count });
    }
    for (const drop of drops) this.dropped.emit(drop);
    return drops;
  }

  override getConfigurationWarnings(): string[] {
    const warnings = super.getConfigurationWarnings();
    if (!this.#entries.some(({ item, scene, weight }) => weight > 0 && (item || scene))) {
      warnings.push('It can drop nothing. Give it entries with an item or a scene, and a weight above 0.');
    }
    return warnings;
  }
}
