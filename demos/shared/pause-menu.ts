import { getAudioServer, Label, PackedScene, Signal, type InputEvent } from 'espalier';
import { Menu } from './menu.js';

/** Pauses the game on the action `pause`, and offers to resume, mute or quit. */
export class PauseMenu extends Menu {
  static override className = 'PauseMenu';

  /** Emitted when the player quits. The game is still paused. */
  readonly quit = new Signal(this);
  /** Whether there is a game to pause. */
  enabled = false;
  headingScene = PackedScene.define(() => Label.create({ text: 'Paused', horizontalAlignment: 'center' }));

  override onInput(event: InputEvent): void {
    const toggles = event.isActionPressed('pause') || (this.visible && event.isActionPressed('ui_cancel'));
    if (!this.enabled || !toggles) return;
    this.getViewport().setInputAsHandled();
    if (this.visible) this.#resume();
    else this.#pause();
  }

  #pause(focused = 0): void {
    const audio = getAudioServer(this);
    const muted = audio.isBusMute('Master');
    this.tree.paused = true;
    const choices = {
      Resume: (): void => this.#resume(),
      [muted ? 'Turn sound on' : 'Turn sound off']: (): void => {
        audio.setBusMute('Master', !muted);
        this.#pause(1);
      },
      'Quit to title': (): void => {
        this.close();
        this.quit.emit();
      },
    };
    this.open([this.headingScene.instantiate()], choices, focused);
  }

  #resume(): void {
    this.close();
    this.tree.paused = false;
  }
}
