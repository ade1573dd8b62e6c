import { Button, CanvasLayer, ColorRect, HBoxContainer, Label, SaveError, SaveManager, VBoxContainer } from 'espalier';
import { AppleTree } from './apple-tree.js';
import { Orchard } from './orchard.js';

const SLOTS = ['A', 'B', 'C'];

export class SaveMenu extends CanvasLayer {
  readonly #status = Label.create({
    position: { x: 20, y: 510 },
    fontSize: 14,
    text: 'Saves stay when the page is reloaded.',
  });
  readonly #labels = SLOTS.map(() => Label.create({ fontSize: 15 }));

  get #saves(): SaveManager {
    return this.tree.getAutoload(SaveManager);
  }

  override onReady(): void {
    this.#saves.storeName = 'espalier-orchard';
    this.addChild(ColorRect.create({ color: '#142018f0', position: { x: 0, y: 426 }, size: { x: 960, y: 114 } }));
    SLOTS.forEach((slot, i) => {
      const buttons = HBoxContainer.create({ separation: 6 }, [
        this.#button('Save', `Saved to ${slot}.`, () => this.#save(slot)),
        this.#button('Load', `Loaded ${slot}.`, () => this.#saves.load(slot)),
        this.#button('Export', `Exported ${slot}.`, () => this.#download(slot)),
        this.#button('Import', `Imported into ${slot}.`, () => this.#upload(slot)),
      ]);
      this.addChild(VBoxContainer.create({ position: { x: 20 + i * 314, y: 436 } }, [this.#labels[i], buttons]));
    });
    this.addChild(this.#status);
    void this.#attempt(this.#status.text, () => Promise.resolve());
  }

  #button(text: string, done: string, action: () => Promise<void>): Button {
    const button = Button.create({ text, fontSize: 14 });
    button.pressed.connect(() => this.#attempt(done, action), this);
    return button;
  }

  async #attempt(done: string, action: () => Promise<void>): Promise<void> {
    try {
      await action();
      const saves = await this.#saves.listSaves();
      SLOTS.forEach((slot, i) => {
        const summary = saves.find((save) => save.slot === slot)?.summary;
        this.#labels[i].text = `Slot ${slot}: ${typeof summary === 'string' ? summary : 'empty'}`;
      });
      this.#status.text = done;
    } catch (error) {
      if (!(error instanceof SaveError)) throw error;
      this.#status.text = error.code === 'missing' ? 'That slot is empty.' : error.message;
    }
  }

  #save(slot: string): Promise<void> {
    const orchard = this.tree.root.requireComponent(Orchard);
    return this.#saves.save(slot, {
      summary: `${orchard.getComponents(AppleTree).length} trees, ${orchard.apples} apples`,
    });
  }

  async #download(slot: string): Promise<void> {
    const file = await this.#saves.exportSave(slot);
    const href = URL.createObjectURL(file);
    Object.assign(document.createElement('a'), { href, download: file.name }).click();
    URL.revokeObjectURL(href);
  }

  async #upload(slot: string): Promise<void> {
    const input = Object.assign(document.createElement('input'), { type: 'file', accept: '.json' });
    await new Promise((resolve) => Object.assign(input, { onchange: resolve }).click());
    if (input.files?.[0]) await this.#saves.importSave(slot, input.files[0]);
  }
}
