import {
  Button,
  ButtonGroup,
  CenterContainer,
  ColorRect,
  Control,
  HBoxContainer,
  Label,
  MarginContainer,
  PanelContainer,
  ProgressBar,
  TextureRect,
  Theme,
  VBoxContainer,
  type GameOptions,
} from 'espalier';
import { portrait, potion } from './art.js';
import { Story } from './story.js';

export const options: GameOptions = { size: { x: 800, y: 500 } };

const THEMES = {
  Night: {},
  Ember: { accentColor: '#ffb454', surfaceColor: '#2e1f24', fontColor: '#fff1e6', cornerRadius: 18 },
  Paper: { accentColor: '#2f62d9', surfaceColor: '#f6f3ec', fontColor: '#23262e', cornerRadius: 3 },
};

const FINDS = [
  'Brambles, and then more brambles. Behind them Juniper finds an old orchard wall, still warm from the sun.',
  'A wasp disputes the ownership of a pear. The pear is excellent. So, regrettably, is the wasp.',
  'The stream is deeper than it looked. On the far bank lies a path that is on nobody’s map.',
];

/** A character sheet. Nothing in it has a position: containers place everything. */
export class Camp extends Control {
  readonly health = ProgressBar.create({ accessibilityName: 'Health', value: 70, fillColor: '#ff7a8a' });
  readonly experience = ProgressBar.create({ accessibilityName: 'Experience', value: 40 });
  readonly explore = Button.create({ text: 'Explore', sizeFlagsHorizontal: 'expandFill' });
  readonly drink = Button.create({ icon: potion(), textureFilter: 'nearest', tooltipText: 'Restores 40 health' });
  readonly rest = Button.create({ text: 'Rest', sizeFlagsHorizontal: 'expandFill' });
  readonly story = Story.create({ customMinimumSize: { x: 0, y: 84 } });
  readonly #rank = Label.create({ selfModulate: '#ffffffaa' });
  readonly #backdrop = ColorRect.create({ anchorsPreset: 'fullRect' });
  #level = 3;
  #potions = 2;
  #trips = 0;

  constructor() {
    super();
    this.anchorsPreset = 'fullRect';
    const sheet = VBoxContainer.create({ separation: 16, customMinimumSize: { x: 540, y: 0 } }, [
      HBoxContainer.create({ separation: 16 }, [
        TextureRect.create({
          texture: portrait(),
          stretchMode: 'keepCentered',
          textureFilter: 'nearest',
          accessibilityName: 'A fox in a green scarf',
        }),
        VBoxContainer.create({ separation: 0, sizeFlagsHorizontal: 'expandFill' }, [
          Label.create({ text: 'Juniper', fontSize: 28, fontWeight: 700 }),
          this.#rank,
        ]),
        this.#themePicker(),
      ]),
      VBoxContainer.create({ separation: 8 }, [meter(this.health), meter(this.experience)]),
      this.story,
      HBoxContainer.create({ separation: 10 }, [this.explore, this.rest, this.drink]),
    ]);
    const padded = MarginContainer.create({ marginLeft: 28, marginTop: 28, marginRight: 28, marginBottom: 28 }, [
      sheet,
    ]);
    this.addChild(this.#backdrop);
    this.addChild(CenterContainer.create({ anchorsPreset: 'fullRect' }, [PanelContainer.create({}, [padded])]));

    this.explore.pressed.connect(this.#onExplore, this);
    this.rest.pressed.connect(() => this.#recover(15, 'Juniper naps with one ear up.'), this);
    this.drink.pressed.connect(() => {
      this.#potions--;
      this.#recover(40, 'It tastes of rosehips and pond.');
    }, this);
  }

  override onReady(): void {
    this.#recover(
      0,
      'The fire is low and the woods are wide awake. Juniper checks her pack, and wonders what lies past the ridge.',
    );
    this.explore.grabFocus();
  }

  #themePicker(): Control {
    const buttonGroup = ButtonGroup.create();
    const buttons = Object.entries(THEMES).map(([text, values]) => {
      const button = Button.create({ text, fontSize: 14, toggleMode: true, buttonGroup });
      button.toggled.connect((on) => {
        if (!on) return;
        this.theme = Theme.create(values);
        this.#backdrop.color = this.theme.surfaceColor.darkened(text === 'Paper' ? 0.15 : 0.45);
      }, this);
      return button;
    });
    buttons[0].buttonPressed = true;
    return HBoxContainer.create({ separation: 6, sizeFlagsVertical: 'shrinkCenter' }, buttons);
  }

  #onExplore(): void {
    const earned = this.experience.value + 35;
    this.#level += Math.floor(earned / 100);
    this.experience.value = earned % 100;
    this.#recover(-25, FINDS[this.#trips++ % FINDS.length]);
  }

  #recover(health: number, story: string): void {
    this.health.value += health;
    this.story.tell(story);
    this.#rank.text = `Level ${this.#level} forager`;
    this.drink.text = `Potion × ${this.#potions}`;
    this.drink.disabled = this.#potions === 0;
    this.explore.disabled = this.health.value < 25;
  }
}

function meter(bar: ProgressBar): Control {
  bar.sizeFlagsHorizontal = 'expandFill';
  bar.fontSize = 13;
  return HBoxContainer.create({}, [
    Label.create({ text: bar.accessibilityName, customMinimumSize: { x: 100, y: 0 } }),
    bar,
  ]);
}
