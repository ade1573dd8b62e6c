import {
  AudioListener2D,
  AudioStreamPlayer2D,
  Color,
  getAudioServer,
  InputEventMouse,
  Node2D,
  TAU,
  Vector2,
  type InputEvent,
} from 'espalier';
import { bell, fire } from './sounds.js';

/** A sound in the world, drawn with how far it carries. */
class Source extends AudioStreamPlayer2D {
  color = '#ffffff';
  override autoplay = true;
  override bus = 'Effects';

  override onProcess(): void {
    this.queueRedraw();
  }

  override onDraw(): void {
    const { r, g, b } = Color.from(this.color);
    const played = this.getPlaybackPosition() / (this.stream?.getLength() ?? 1);
    this.drawCircle(Vector2.ZERO, this.maxDistance, new Color(r, g, b, 0.06));
    for (const ring of [0, 1, 2]) {
      const reach = (played + ring) / 3;
      this.drawArc(Vector2.ZERO, reach * this.maxDistance, 0, TAU, 96, new Color(r, g, b, 0.5 * (1 - reach)), 2);
    }
    this.drawCircle(Vector2.ZERO, 12, this.color);
    this.drawString(this.name, { x: 0, y: 34 }, { alignment: 'center', color: this.color });
  }
}

/** A head whose ears show how much each of them gets. */
class Head extends AudioListener2D {
  override onUnhandledInput(event: InputEvent): void {
    if (event instanceof InputEventMouse) this.position = event.position;
  }

  override onProcess(): void {
    this.queueRedraw();
  }

  override onDraw(): void {
    const sounds = getAudioServer(this)
      .getPlayingSounds()
      .filter(({ player, rate }) => player instanceof Source && rate > 0);
    for (const side of [-1, 1]) {
      const level = sounds.reduce((sum, { volumeLinear, pan }) => sum + volumeLinear * (1 + pan * side), 0);
      this.drawRect({ x: side * 30 - 4, y: -20, width: 8, height: 40 }, '#ffffff22');
      const height = Math.min(1, level * 2) * 40;
      this.drawRect({ x: side * 30 - 4, y: 20 - height, width: 8, height }, '#4ecb94');
      this.drawCircle({ x: side * 16, y: 0 }, 5, '#e6ebf2');
      this.drawString(side < 0 ? 'L' : 'R', { x: side * 30, y: 36 }, { alignment: 'center', fontSize: 12 });
    }
    this.drawCircle(Vector2.ZERO, 16, '#e6ebf2');
    for (const x of [-6, 6]) this.drawCircle({ x, y: -3 }, 2.5, '#10151f');
  }
}

/** A fire that stays and a bell that circles, heard from wherever the pointer is. */
export class Garden extends Node2D {
  readonly #bell = this.addChild(
    Source.create({ name: 'Bell', stream: bell(), color: '#6cb6ff', maxDistance: 260, panningStrength: 8 }),
  );
  #time = 0;

  override onReady(): void {
    const position = { x: 190, y: 330 };
    this.addChild(
      Source.create({ name: 'Fire', stream: fire(), color: '#ffa657', maxDistance: 260, panningStrength: 8, position }),
    );
    this.addChild(Head.create({ current: true, processMode: 'always', position: { x: 300, y: 260 } }));
  }

  override onProcess(delta: number): void {
    this.#time += delta;
    this.#bell.position = Vector2.fromAngle(this.#time * 0.5 - 1)
      .scaled(130)
      .add({ x: 400, y: 240 });
  }
}
