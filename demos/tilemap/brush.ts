import {
  Button,
  ButtonGroup,
  CanvasLayer,
  HBoxContainer,
  InputEventMouse,
  InputEventMouseButton,
  Node2D,
  type InputEvent,
  type Vector2,
} from 'espalier';
import { noise, TILE } from './art.js';
import type { Land } from './land.js';
import { PROPS, SOURCES, TERRAINS } from './tiles.js';

const TOOLS = ['Water', 'Road', 'Fence', 'Tree', 'Grass'] as const;
type Tool = (typeof TOOLS)[number];

/** Paints the land under the pointer with the chosen tool. The right button always restores grass. */
export class Brush extends Node2D {
  readonly #land: Land;
  readonly #walker: Node2D;
  readonly #buttons: Button[];
  #stroke: Tool | null = null;
  #cell: Vector2 | null = null;

  constructor(land: Land, walker: Node2D) {
    super();
    this.#land = land;
    this.#walker = walker;
    const buttonGroup = new ButtonGroup();
    this.#buttons = TOOLS.map((tool, i) =>
      Button.create({
        text: `${i + 1}  ${tool}`,
        toggleMode: true,
        buttonGroup,
        buttonPressed: i === 0,
        focusMode: 'none',
      }),
    );
    this.addChild(CanvasLayer.create({}, [HBoxContainer.create({ position: { x: 12, y: 12 } }, this.#buttons)]));
  }

  override onUnhandledInput(event: InputEvent): void {
    this.#buttons.forEach((button, i) => {
      if (event.isActionPressed(`tool${i + 1}`)) button.buttonPressed = true;
    });
    if (!(event instanceof InputEventMouse)) return;
    const cell = this.#land.terrain.localToMap(this.#land.getLocalMousePosition());
    if (event instanceof InputEventMouseButton && event.pressed && ['left', 'right'].includes(event.buttonIndex)) {
      this.#stroke =
        event.buttonIndex === 'right' ? 'Grass' : TOOLS[this.#buttons.findIndex((each) => each.buttonPressed)];
      this.#paint(cell, this.#stroke);
    } else if (event.buttonMask === 0) {
      this.#stroke = null;
    }
    // A quick drag skips cells. Stepping along one axis at a time keeps a fence in one piece.
    for (let at = this.#cell; this.#stroke && at && !at.equals(cell) && !(event instanceof InputEventMouseButton);) {
      const { x, y } = cell.sub(at);
      at = at.add(Math.abs(x) > Math.abs(y) ? { x: Math.sign(x), y: 0 } : { x: 0, y: Math.sign(y) });
      this.#paint(at, this.#stroke);
    }
    this.#cell = cell;
    this.queueRedraw();
  }

  override onDraw(): void {
    if (this.#cell)
      this.drawRect({ position: this.#cell.scaled(TILE), size: { x: TILE, y: TILE } }, '#ffffffcc', false);
  }

  #paint(cell: Vector2, tool: Tool): void {
    const { meadow, terrain, props } = this.#land;
    const isUnderfoot = terrain.mapToLocal(cell).distanceTo(this.#walker.position) < TILE;
    if (meadow.getCellSourceId(cell) < 0 || (isUnderfoot && tool !== 'Road' && tool !== 'Grass')) return;
    const [groundSet, ground] = tool === 'Water' ? TERRAINS.water : tool === 'Road' ? TERRAINS.road : [0, -1];
    terrain.setCellsTerrainConnect([cell], groundSet, ground);
    props.setCellsTerrainConnect([cell], TERRAINS.fence[0], tool === 'Fence' ? TERRAINS.fence[1] : -1);
    const trees = [PROPS.oak, PROPS.oak, PROPS.pine, PROPS.cherry];
    if (tool === 'Tree') props.setCell(cell, SOURCES.props, trees[Math.floor(noise(cell.x, cell.y) * trees.length)]);
  }
}
