import { Button, CanvasLayer, ColorRect, HBoxContainer, Label, SceneManager, type LoadOptions } from 'espalier';
import { filesOf, placeScene } from './place.js';

const PLACES = ['meadow', 'dunes', 'peaks'];
const FILES = [...new Set(PLACES.flatMap(filesOf))];

/** An autoload, so it stays while the scenes change under it. */
export class TravelMenu extends CanvasLayer {
  readonly #slow = Button.create({ text: 'Slow connection', toggleMode: true });
  readonly #status = Label.create({ position: { x: 20, y: 506 }, fontSize: 14 });
  readonly #problem = Label.create({
    position: { x: 20, y: 16 },
    size: { x: 920, y: 0 },
    autowrapMode: 'wordSmart',
    outlineSize: 5,
    fontOutlineColor: '#10151f',
    fontColor: '#ffb4ab',
  });

  override onReady(): void {
    const trip = (text: string, place: string): Button => {
      const button = Button.create({ text });
      button.pressed.connect(() => this.travel(place), this);
      return button;
    };
    const buttons = [...PLACES.map((place) => trip(`To the ${place}`, place)), trip('To a missing place', 'atlantis')];
    this.addChild(ColorRect.create({ color: '#10151fd0', position: { x: 0, y: 448 }, size: { x: 960, y: 92 } }));
    this.addChild(HBoxContainer.create({ position: { x: 20, y: 460 }, separation: 10 }, [...buttons, this.#slow]));
    this.addChild(this.#status);
    this.addChild(this.#problem);

    this.tree.getAutoload(SceneManager).loadFailed.connect((error) => (this.#problem.text = error.message), this);
    this.travel('meadow');
    this.#slow.buttonPressed = true;
  }

  override onProcess(): void {
    this.#status.text = `In memory: ${FILES.filter((file) => this.tree.assets.has(file)).join(', ')}`;
  }

  travel(place: string): void {
    const { assets } = this.tree;
    const wait = this.#slow.buttonPressed ? 0.4 : 0;
    // A plain list of URLs would do. Functions let this demo hold each file back.
    const preload = filesOf(place).map((file, index) => async (options: LoadOptions) => {
      if (wait > 0) await this.tree.createTimer(wait * (index + 1), this).timeout.next(this);
      return assets.loadTexture(file, options);
    });
    this.#problem.text = '';
    void this.tree.getAutoload(SceneManager).changeScene(placeScene(assets, place), { preload });
  }
}
