import {
  AnimatableBody2D,
  Area2D,
  CollisionShape2D,
  DampedSpringJoint2D,
  Node2D,
  PinJoint2D,
  RayCast2D,
  RectangleShape2D,
  RigidBody2D,
  Vector2,
  type Vector2Like,
} from 'espalier';
import { at, COLORS, disc, rectangle, Toy } from './parts.js';

/** A platform that goes back and forth. Whatever stands on it rides along. */
export class Lift extends AnimatableBody2D {
  static override className = 'Lift';

  travel = at(0, -100);
  #time = 0;

  constructor() {
    super();
    this.addChild(rectangle(76, 12, COLORS.machine)).oneWayCollision = true;
  }

  override onPhysicsProcess(delta: number): void {
    const before = Math.cos(this.#time);
    this.#time += delta;
    this.translate(this.travel.scaled((before - Math.cos(this.#time)) / 2));
  }
}

/** A ray that sweeps from side to side, and shows the point and normal where it lands. */
export class Scanner extends RayCast2D {
  static override className = 'Scanner';

  #time = 0;

  override onPhysicsProcess(delta: number): void {
    this.#time += delta;
    this.targetPosition = at(0, 700).rotated(0.75 * Math.sin(this.#time * 0.7));
    this.forceRaycastUpdate();
    this.queueRedraw();
  }

  override onDraw(): void {
    const end = this.isColliding() ? this.toLocal(this.getCollisionPoint()) : this.targetPosition;
    this.drawLine(Vector2.ZERO, end, COLORS.ray, 1.5);
    this.drawLine(end, end.add(this.getCollisionNormal().scaled(20)), COLORS.player, 2);
    this.drawCircle(end, 3.5, COLORS.ray);
    this.drawCircle(Vector2.ZERO, 8, COLORS.ray);
  }
}

/** An area whose gravity lifts what is in it. */
export class Updraught extends Area2D {
  static override className = 'Updraught';

  readonly #shape = RectangleShape2D.create({ size: at(64, 300) });
  #time = 0;

  constructor() {
    super();
    this.gravitySpaceOverride = this.linearDampSpaceOverride = 'replace';
    this.gravity = -500;
    this.linearDamp = 1.5;
    this.addChild(CollisionShape2D.create({ shape: this.#shape }));
  }

  override onProcess(delta: number): void {
    this.#time += delta;
    this.queueRedraw();
  }

  override onDraw(): void {
    this.drawRect(this.#shape.getRect(), this.hasOverlappingBodies() ? '#6aa9f026' : '#6aa9f014');
    for (let i = 0; i < 6; i++) {
      const y = 140 - ((i * 48 + this.#time * 70) % 288);
      this.drawPolyline([at(-12, y + 8), at(0, y), at(12, y + 8)], '#6aa9f066', 2);
    }
  }
}

/** A body that hangs from its own origin on a spring. */
export class SpringWeight extends Node2D {
  static override className = 'SpringWeight';

  readonly #weight = this.addChild(Toy.create({ name: 'Weight', position: at(30, 60) }, [disc(16, COLORS.toy)]));

  constructor() {
    super();
    const { position } = this.#weight;
    const rotation = Vector2.DOWN.angleTo(position);
    this.addChild(
      DampedSpringJoint2D.create({
        nodeB: '../Weight',
        rotation,
        length: position.length(),
        stiffness: 16,
        damping: 0.1,
      }),
    );
  }

  override onProcess(): void {
    this.queueRedraw();
  }

  override onDraw(): void {
    const end = this.#weight.position;
    const side = end.normalized().orthogonal();
    const coils = Array.from({ length: 17 }, (_, i) =>
      end.scaled(i / 16).add(side.scaled(i < 2 || i > 12 ? 0 : i % 2 ? 7 : -7)),
    );
    this.drawPolyline(coils, COLORS.text, 2);
  }
}

/** Links from `from` to `to`, pinned to each other and to the world. With a `weight`, that hangs from the far end. */
export function chain(from: Vector2, to: Vector2Like, count: number, thickness: number, weight?: RigidBody2D): Node2D {
  const holder = Node2D.create({ name: 'Chain' });
  const rotation = from.angleToPoint(to);
  // The links are laid along a shallow arc: a taut chain would need an endless pull to hold itself up.
  const joints = Array.from({ length: count + 1 }, (_, i) =>
    from.lerp(to, i / count).add(at(0, weight ? 0 : 14 * Math.sin((Math.PI * i) / count))),
  );
  const links = joints.slice(1).map((end, i) => {
    const props = { position: end.lerp(joints[i], 0.5), rotation: joints[i].angleToPoint(end), angularDamp: 4 };
    return holder.addChild(
      RigidBody2D.create(props, [rectangle(end.distanceTo(joints[i]) - 2, thickness, COLORS.machine)]),
    );
  });
  if (weight) {
    weight.position = Vector2.fromAngle(rotation).scaled(20).add(to);
    links.push(holder.addChild(weight));
  }
  const pathTo = (link?: Node2D): string => (link ? `../${link.name}` : '');
  joints.forEach((position, i) =>
    holder.addChild(PinJoint2D.create({ position, nodeA: pathTo(links[i - 1]), nodeB: pathTo(links[i]) })),
  );
  return holder;
}
