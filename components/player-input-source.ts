import { defineProperties, prop, Vector2 } from 'espalier';
import type { InputComponent } from './input-component.js';
import { InputSource } from './input-source.js';

/** The player's keys, gamepad or touch controls, through the game's actions. */
export class PlayerInputSource extends InputSource {
  static override className = 'PlayerInputSource';
  static override properties = defineProperties<PlayerInputSource>({
    left: prop.string(),
    right: prop.string(),
    up: prop.string(),
    down: prop.string(),
    aliases: prop.dictionary(prop.string()),
  });

  /** The action that points left. */
  left = 'left';
  /** The action that points right. */
  right = 'right';
  /** The action that points up. With this and `down` empty it reads one axis, which a diagonal does not slow. */
  up = 'up';
  /** The action that points down. */
  down = 'down';
  /** The game's action for any of the component's that goes by another name there: `{ jump: 'p2_jump' }`. */
  aliases: Record<string, string> = {};

  readonly #direction = new Vector2();

  /** Copies the state of the actions. */
  poll(input: InputComponent): void {
    const player = input.tree.input;
    if (this.up === '' && this.down === '') this.#direction.set(player.getAxis(this.left, this.right), 0);
    else player.getVector(this.left, this.right, this.up, this.down, -1, this.#direction);
    input.setDirection(this.#direction);
    for (let i = 0; i < input.actions.length; i++) {
      const name = input.actions[i];
      const action = Object.hasOwn(this.aliases, name) ? this.aliases[name] : name;
      // A press counts even if it was let go, or began with letting go, within the tick.
      if (player.isActionJustPressed(action)) {
        input.setPressed(name, false);
        input.setPressed(name, true);
      }
      input.setPressed(name, player.isActionPressed(action));
    }
  }
}
