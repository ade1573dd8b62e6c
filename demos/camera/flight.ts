import { Camera2D, CanvasLayer, clamp, Node2D, Vector2, type InputEvent } from 'espalier';
import { drawing, glowTexture } from '../visuals/art.js';
import { caption } from '../visuals/card.js';
import { Balloon } from './balloon.js';
import { Lantern } from './lantern.js';
import { scenery, WORLD } from './scenery.js';

/** A balloon with a camera as its child, and keys for each of the camera's settings. */
export class Flight extends Node2D {
  readonly camera = Camera2D.create({
    limitLeft: WORLD.left,
    limitRight: WORLD.right,
    limitTop: WORLD.top,
    limitBottom: WORLD.bottom,
    limitSmoothed: true,
    positionSmoothingEnabled: true,
    rotationSmoothingEnabled: true,
    dragHorizontalEnabled: true,
    dragVerticalEnabled: true,
    dragTopMargin: 0.3,
    dragBottomMargin: 0.3,
  });

  readonly #status = caption('', { x: 16, y: 12 }, 14, '#ffffffe0');
  readonly #margins = drawing((pen) =>
    pen.drawRect({ x: 384, y: 210, width: 192, height: 180 }, '#ffffff40', false, 1.5),
  );

  override onReady(): void {
    const { random } = this.tree;
    const glow = glowTexture();
    for (const layer of scenery()) this.addChild(layer);
    for (let x = WORLD.left; x < WORLD.right; x += 40) {
      this.addChild(Lantern.create({ glow, position: { x, y: random.randfRange(WORLD.top, 440) } }));
    }
    this.addChild(Balloon.create({ position: { x: 0, y: 290 } }, [this.camera]));
    this.addChild(CanvasLayer.create({}, [this.#margins, this.#status]));
  }

  override onUnhandledInput(event: InputEvent): void {
    const { camera } = this;
    if (event.isActionPressed('smoothing')) camera.positionSmoothingEnabled = !camera.positionSmoothingEnabled;
    if (event.isActionPressed('rotation')) camera.ignoreRotation = !camera.ignoreRotation;
    if (event.isActionPressed('drag')) {
      this.#margins.visible = camera.dragHorizontalEnabled = camera.dragVerticalEnabled = !camera.dragVerticalEnabled;
    }
    if (event.isActionPressed('shake')) {
      camera.createTween().tweenProperty(camera, 'offset:x', 0, 0.8).from(30).setTrans('elastic').setEase('out');
    }
  }

  override onProcess(delta: number): void {
    const { camera } = this;
    const zoom = clamp(camera.zoom.x * Math.exp(this.tree.input.getAxis('zoomOut', 'zoomIn') * delta), 0.5, 2.5);
    camera.zoom = Vector2.ONE.scaled(zoom);

    const lanterns = this.getComponents(Lantern);
    const state = (on: boolean): string => (on ? 'on' : 'off');
    this.#status.text = [
      `Zoom ${zoom.toFixed(2)}`,
      `Smoothing ${state(camera.positionSmoothingEnabled)}`,
      `Drag margins ${state(camera.dragHorizontalEnabled)}`,
      `Rotation ${state(!camera.ignoreRotation)}`,
      `Lanterns running: ${lanterns.filter((lantern) => lantern.canProcess()).length} of ${lanterns.length}`,
    ].join('   ·   ');
  }
}
