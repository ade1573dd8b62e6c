import { AnimatedSprite2D, ImageTexture, Node2D, SpriteFrames, type InputEvent } from 'espalier';

/** The width, height and lift of the body in each frame of the sheet. */
const POSES = [
  [14, 11, 0],
  [15, 10, 0],
  [16, 9, 0],
  [19, 7, 0],
  [11, 14, 2],
  [12, 12, 8],
  [13, 11, 11],
];
const CELL = { x: 22, y: 24 };

function paintSheet(): ImageTexture {
  return ImageTexture.fromColor({ x: CELL.x * POSES.length, y: CELL.y }, (column, row) => {
    const [width, height, lift] = POSES[Math.floor(column / CELL.x)];
    const x = (column % CELL.x) - 10.5;
    const y = CELL.y - 0.5 - row - lift;
    const inside = (dx: number, dy: number): boolean =>
      y + dy > 0 && Math.hypot((2 * (x + dx)) / width, (y + dy - height * 0.3) / (height * 0.7)) < 1;
    if (!inside(0, 0)) return 'transparent';
    if (!inside(1, 0) || !inside(-1, 0) || !inside(0, 1) || !inside(0, -1)) return '#1f7a55';
    if (Math.abs(x) === 2.5 && Math.abs(y - Math.round(height * 0.45)) < 1) return '#12263a';
    if (!inside(-1, 2) && x < 0) return '#d2ffd9';
    return y < 2.5 ? '#45bf7c' : '#6fe79a';
  });
}

/** Wobbles, and hops now and then or when told to. The strip above it is its sheet. */
export class Slime extends Node2D {
  readonly #sheet = paintSheet();
  readonly #sprite = this.addChild(
    AnimatedSprite2D.create({
      spriteFrames: SpriteFrames.fromSheet(
        this.#sheet,
        { hframes: POSES.length },
        {
          idle: { frames: [0, 1, 2, 1, 0, 1, 2, 1], speed: 7 },
          hop: { frames: [2, 3, 4, 5, 6, 6, 5, 4, 3, 2], speed: 12, loop: false },
        },
      ),
      autoplay: 'idle',
      position: { x: 0, y: 20 },
      scale: { x: 6, y: 6 },
    }),
  );

  override onReady(): void {
    this.textureFilter = 'nearest';
    this.#sprite.animationLooped.connect(() => this.#sprite.play('hop'));
    this.#sprite.animationFinished.connect(() => this.#sprite.play('idle'));
  }

  override onUnhandledInput(event: InputEvent): void {
    if (event.isActionPressed('hop')) this.#sprite.play('hop');
  }

  override onDraw(): void {
    this.drawLine({ x: -120, y: 94 }, { x: 120, y: 94 }, '#2a3158', 4);
    this.drawSetTransform({ x: -135, y: -105 }, 0, { x: 1.75, y: 1.75 });
    this.drawTexture(this.#sheet, { x: 0, y: 0 }, '#ffffff80');
  }
}
