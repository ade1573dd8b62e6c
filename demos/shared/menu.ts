import {
  Button,
  CenterContainer,
  PackedScene,
  PanelContainer,
  VBoxContainer,
  type Control,
  type StyleBox,
} from 'espalier';

/** A column of buttons under a heading, for the keyboard, a gamepad, the mouse or a finger. It works while paused. */
export class Menu extends CenterContainer {
  static override className = 'Menu';

  /** Each button is an instance of this, so that a game can give them its own look. */
  buttonScene = PackedScene.define(() => Button.create());
  /** The background; `null` is the theme's. */
  panelStyle: StyleBox | null = null;
  separation = 8;

  #page: PanelContainer | null = null;

  constructor() {
    super();
    this.anchorsPreset = 'fullRect';
    this.processMode = 'always';
    this.visible = false;
  }

  /** Shows a page in place of any other. `choices` are the buttons' texts, each with what it does. */
  open(heading: Control[], choices: Record<string, () => void>, focused = 0): void {
    const buttons = Object.entries(choices).map(([text, choose]) => {
      const button = this.buttonScene.instantiate();
      button.text = text;
      button.pressed.connect(choose, this);
      button.mouseEntered.connect(button.grabFocus, button);
      return button;
    });
    const column = VBoxContainer.create({ separation: this.separation }, [...heading, ...buttons]);
    this.close();
    this.#page = this.addChild(PanelContainer.create({ panelStyle: this.panelStyle }, [column]));
    this.show();
    buttons[focused]?.grabFocus();
  }

  close(): void {
    this.#page?.free();
    this.#page = null;
    this.hide();
  }
}
