import { Label, MarginContainer, NinePatchRect } from 'espalier';
import { frame } from './art.js';

const LETTERS_PER_SECOND = 60;

/** A framed text box that types its lines out. */
export class Story extends MarginContainer {
  readonly label = Label.create({
    autowrapMode: 'wordSmart',
    fontColor: '#f4ead2',
    accessibilityLive: 'polite',
    sizeFlagsVertical: 'fill',
  });
  #letters = 0;

  constructor() {
    super();
    const patches = { patchMarginLeft: 12, patchMarginTop: 12, patchMarginRight: 12, patchMarginBottom: 12 };
    this.addChild(NinePatchRect.create({ texture: frame(), textureFilter: 'nearest', ...patches }));
    this.addChild(
      MarginContainer.create({ marginLeft: 22, marginTop: 16, marginRight: 22, marginBottom: 16 }, [this.label]),
    );
  }

  tell(text: string): void {
    this.label.text = text;
    this.label.visibleCharacters = this.#letters = 0;
    this.setProcess(true);
  }

  override onProcess(delta: number): void {
    this.#letters += LETTERS_PER_SECOND * delta;
    this.label.visibleCharacters = this.#letters;
    this.setProcess(this.label.visibleRatio < 1);
  }
}
