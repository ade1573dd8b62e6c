import { defineProperties, prop, Resource } from 'espalier';

/**
 * The figures that every entity of one kind starts with. `Stats` copies them, and never changes the sheet.
 *
 * @example
 * const goblin = StatSheet.create({ values: { attack: 4, defence: 1, speed: 90 } });
 */
export class StatSheet extends Resource {
  static override className = 'StatSheet';
  static override properties = defineProperties<StatSheet>({ values: prop.dictionary(prop.number()) });

  /** Each stat by name. */
  values: Record<string, number> = {};
}
