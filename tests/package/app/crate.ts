import { CollisionShape2D, Polygon2D, RectangleShape2D, RigidBody2D, Signal, StaticBody2D, Node2D } from 'espalier';
import { Health } from 'espalier/components';

const box = (x: number, y: number) => CollisionShape2D.create({ shape: RectangleShape2D.create({ size: { x, y } }) });
const square = [
  { x: -20, y: -20 },
  { x: 20, y: -20 },
  { x: 20, y: 20 },
  { x: -20, y: 20 },
];

/** A red crate that falls onto a floor whose top is at y = 170. */
export class Yard extends Node2D {
  readonly broken = new Signal<[points: number]>(this);
  readonly health = this.addChild(Health.create({ maxHealth: 3 }));
  readonly crate = this.addChild(
    RigidBody2D.create({ position: { x: 100, y: 40 } }, [
      box(40, 40),
      Polygon2D.create({ polygon: square, color: '#ff0000' }),
    ]),
  );

  constructor() {
    super();
    this.addChild(StaticBody2D.create({ position: { x: 100, y: 190 } }, [box(200, 40)]));
    this.health.died.connect(() => this.broken.emit(10), this);
  }
}
