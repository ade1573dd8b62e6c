import { CanvasLayer, Label, LabelSettings, Node2D, type HorizontalAlignment } from 'espalier';
import { COLORS, drawNeon, hull } from './art.js';
import { SIZE } from './settings.js';

const INSET = 24;

function line(name: string, y: number, fontSize: number, fontColor: string, align: HorizontalAlignment): Label {
  return Label.create({
    name,
    position: { x: INSET, y },
    size: { x: SIZE.x - 2 * INSET, y: fontSize * 1.3 },
    horizontalAlignment: align,
    labelSettings: LabelSettings.create({ fontSize, fontColor, outlineSize: 6, outlineColor: '#070a1a' }),
  });
}

/** Shows what it is told, and decides nothing. */
export class Hud extends CanvasLayer {
  static override className = 'Hud';

  readonly #score = this.addChild(line('Score', 14, 32, COLORS.text, 'left'));
  readonly #status = this.addChild(line('Status', 22, 16, COLORS.dim, 'right'));
  readonly #title = this.addChild(line('Title', 170, 64, COLORS.ship, 'center'));
  readonly #prompt = this.addChild(line('Prompt', 270, 22, COLORS.text, 'center'));
  readonly #hint = this.addChild(line('Hint', 380, 16, COLORS.dim, 'center'));
  readonly #lives = this.addChild(Node2D.create({ name: 'Lives', position: { x: INSET + 10, y: 76 } }));

  showScore(score: number, best: number, wave: number): void {
    this.#score.text = String(score);
    this.#status.text = `WAVE ${wave}     BEST ${best}`;
  }

  showLives(count: number): void {
    for (const icon of this.#lives.children) icon.free();
    for (let i = 0; i < count; i++) {
      const icon = Node2D.create({ position: { x: i * 24, y: 0 }, rotation: -Math.PI / 2, scale: { x: 0.6, y: 0.6 } });
      icon.draw.connect(() => drawNeon(icon, hull(), COLORS.ship));
      this.#lives.addChild(icon);
    }
  }

  showMessage(title = '', prompt = '', hint = ''): void {
    this.#title.text = [...title].join(' ');
    this.#prompt.text = prompt;
    this.#hint.text = hint;
  }
}
