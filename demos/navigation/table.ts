import { CollisionShape2D, NavigationObstacle2D, Node2D, Polygon2D, Rect2, RectangleShape2D, Vector2 } from 'espalier';
import { Draggable } from 'espalier/components';

const TOP = new Rect2(-20, -29, 40, 58);

function cornersOf({ position, end }: Rect2): Vector2[] {
  return [position.clone(), new Vector2(end.x, position.y), end.clone(), new Vector2(position.x, end.y)];
}

/** An obstacle with a handle. Nothing has to be told when it moves or goes. */
export class Table extends Node2D {
  constructor() {
    super();
    this.addChild(NavigationObstacle2D.create({ vertices: cornersOf(TOP) }));
    this.addChild(
      Draggable.create({}, [CollisionShape2D.create({ shape: RectangleShape2D.create({ size: TOP.size }) })]),
    );
  }

  covers(point: Vector2): boolean {
    return TOP.hasPoint(this.toLocal(point));
  }

  smash(): void {
    const { random } = this.tree;
    for (let i = 0; i < 14; i++) {
      const polygon = cornersOf(new Rect2(-9, -2, 18, 4));
      const color = i % 3 ? '#8a5430' : '#3f8f9b';
      const splinter = Polygon2D.create({ polygon, color, position: this.position, rotation: i });
      this.addSibling(splinter);
      const position = this.position.add(Vector2.fromAngle(i).scaled(random.randfRange(24, 70)));
      const tween = splinter.createTween();
      tween.tweenProperty(splinter, 'position', position, 0.35).setTrans('cubic').setEase('out');
      tween.tweenProperty(splinter, 'scale', Vector2.ZERO, 0.5);
      tween.tweenCallback(() => splinter.queueFree());
    }
    this.queueFree();
  }

  override onDraw(): void {
    this.drawRect({ position: TOP.position.add({ x: 3, y: 5 }), size: TOP.size }, '#1c142c44');
    this.drawRect(TOP, '#5d3620');
    this.drawRect(TOP.grow(-2), '#96603a');
    this.drawRect(TOP.growIndividual(-11, 0, -11, 0), '#3f8f9b');
    for (const y of [-17, 17]) {
      this.drawCircle({ x: 0, y }, 6.5, '#ffffff');
      this.drawCircle({ x: 0, y }, 4, '#dfe6ea');
    }
    this.drawCircle(Vector2.ZERO, 6, '#ffd97a66');
    this.drawCircle(Vector2.ZERO, 2.5, '#ffe9a8');
  }
}
