import {
  defineProperties,
  InputEventMouseButton,
  Label,
  Node2D,
  prop,
  type InputEvent,
  type Vector2Like,
} from 'espalier';
import { Saveable } from 'espalier/components';
import { AppleTree } from './apple-tree.js';

export class Orchard extends Node2D {
  static override className = 'Orchard';
  static override properties = defineProperties<Orchard>({ apples: prop.integer() });

  apples = 0;

  readonly #score = this.addChild(
    Label.create({ position: { x: 20, y: 12 }, fontSize: 24, zIndex: 1, outlineSize: 5, fontOutlineColor: '#1e3a24' }),
  );

  constructor() {
    super();
    this.ySortEnabled = true;
    this.addChild(Saveable.create({ savedProperties: ['apples'] }));
    for (let i = 0; i < 9; i++)
      this.plant({ x: 110 + i * 92, y: 170 + ((i * 7) % 5) * 52 }, i % 3).growth = ((i * 4) % 9) / 6;
  }

  plant(position: Vector2Like, variety: number): AppleTree {
    return this.addChild(AppleTree.create({ position, variety }));
  }

  override onProcess(): void {
    this.#score.text = `Apples: ${this.apples}`;
  }

  override onUnhandledInput(event: InputEvent): void {
    if (!(event instanceof InputEventMouseButton) || !event.pressed) return;
    const point = event.position;
    const tree = this.getComponents(AppleTree).find(
      ({ position }) => point.distanceTo({ x: position.x, y: position.y - 36 }) < 46,
    );
    if (event.buttonIndex === 'right') tree?.queueFree();
    if (event.buttonIndex !== 'left') return;
    if (!tree) {
      this.plant(point, this.tree.random.randiRange(0, 2));
    } else if (tree.isRipe()) {
      tree.growth = 0.6;
      this.apples += 5;
    }
  }

  override onDraw(): void {
    for (let y = 0; y < 540; y += 108) this.drawRect({ x: 0, y, width: 960, height: 54 }, '#ffffff0c');
  }
}
