/** How strongly an event drives one action. */
export interface ActionMatch {
  readonly pressed: boolean;
  readonly strength: number;
}

/** Something the player did, as `onInput` and `onUnhandledInput` receive it. Subclasses add the device's details. */
export abstract class InputEvent {
  /** @internal The actions that the event is bound to, filled in before it is delivered. */
  $actions: ReadonlyMap<string, ActionMatch> | null = null;

  /** Whether a key, button or finger went down. */
  isPressed(): boolean {
    return false;
  }

  /** Whether a key, button or finger came up. */
  isReleased(): boolean {
    return false;
  }

  /** Whether it is a held key repeating. */
  isEcho(): boolean {
    return false;
  }

  /** Whether the event is bound to the action. */
  isAction(action: string): boolean {
    return this.$actions?.has(action) === true;
  }

  /** Whether the event presses the action. Key repeats count only with `allowEcho`. */
  isActionPressed(action: string, allowEcho = false): boolean {
    return this.$actions?.get(action)?.pressed === true && (allowEcho || !this.isEcho());
  }

  /** Whether the event releases the action. */
  isActionReleased(action: string): boolean {
    return this.$actions?.get(action)?.pressed === false;
  }

  /** How far the event presses the action, from 0 to 1. */
  getActionStrength(action: string): number {
    return this.$actions?.get(action)?.strength ?? 0;
  }
}
