import { getNavigationMap, InputEventMouseButton, Label, Node2D, type InputEvent } from 'espalier';
import { Building } from './building.js';
import { Table } from './table.js';
import { Waiter } from './waiter.js';

export const options = { size: { x: 960, y: 576 }, background: '#2f2b3a', actions: { mesh: ['KeyM'] } };

const WAITERS = 100;
const TABLES = [
  { x: 236, y: 200 },
  { x: 236, y: 384 },
  { x: 740, y: 196 },
  { x: 740, y: 384 },
];

/** A kitchen and a hall, with one short way between them and two long ones. */
export class Inn extends Node2D {
  readonly waiters: Waiter[] = [];

  readonly #building = this.addChild(new Building());
  readonly #paths = this.addChild(new Node2D());
  readonly #alerts = this.addChild(Node2D.create({ zIndex: 1 }));
  readonly #status = this.addChild(Label.create({ position: { x: 34, y: 6 }, fontWeight: 700, zIndex: 2 }));
  #served = 0;

  override onReady(): void {
    const { stoves, buffets } = this.#building;
    const { random } = this.tree;
    for (const position of TABLES) this.addChild(Table.create({ position }));
    for (let i = 0; i < WAITERS; i++) {
      const anywhere = { x: random.randfRange(80, 880), y: random.randfRange(60, 520) };
      const position = getNavigationMap(this).getClosestPoint(anywhere) ?? anywhere;
      const waiter = this.addChild(Waiter.create({ position, stoves, buffets, hasDish: i % 2 === 0 }));
      waiter.agent.targetReached.connect(() => (this.#served += waiter.hasDish ? 0 : 1), this);
      this.waiters.push(waiter);
    }
    this.#paths.draw.connect(this.#drawPaths, this);
    this.#alerts.draw.connect(this.#drawAlerts, this);
  }

  override onProcess(): void {
    const cutOff = this.waiters.filter(({ isCutOff }) => isCutOff).length;
    const hint =
      cutOff > 0 ? `${cutOff} cannot get through` : 'Drag a table into the corridor. Double-click to smash it.';
    this.#status.text = `${hint}   ·   ${this.#served} dishes served`;
    this.#paths.queueRedraw();
    this.#alerts.queueRedraw();
  }

  override onInput(event: InputEvent): void {
    const map = getNavigationMap(this);
    if (event.isActionPressed('mesh')) map.debugNavigation = !map.debugNavigation;
    if (!(event instanceof InputEventMouseButton && event.doubleClick)) return;
    const position = this.getGlobalMousePosition();
    const table = this.children.filter((child) => child instanceof Table).find((each) => each.covers(position));
    if (table) table.smash();
    else this.addChild(Table.create({ position }));
  }

  #drawPaths(): void {
    for (const { agent, position, hasDish } of this.waiters.filter((_, i) => i % 5 === 0)) {
      const ahead = agent.getCurrentNavigationPath().slice(agent.getCurrentNavigationPathIndex());
      if (ahead.length > 0) this.#paths.drawPolyline([position, ...ahead], hasDish ? '#ffffff66' : '#1f5f9e38', 1.5);
    }
  }

  #drawAlerts(): void {
    for (const { position } of this.waiters.filter(({ isCutOff }) => isCutOff)) {
      this.#alerts.drawCircle(position.add({ x: 0, y: -12 }), 5.5, '#d8382e');
      this.#alerts.drawString('?', position.add({ x: 0, y: -8.5 }), { fontSize: 10, alignment: 'center' });
    }
  }
}
