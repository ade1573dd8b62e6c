import { lerpAngle, NavigationAgent2D, Node2D, Vector2 } from 'espalier';

const COATS = ['#2f5d9e', '#1f7a6d', '#6a4a9c', '#27324a'];
const HAIR = ['#3a2619', '#e0b84f', '#a2482a', '#17151c', '#d9d4cc'];
const DISHES = ['#f0a23c', '#8dbb55', '#e0574a'];

/** Carries dishes from any stove to any buffet, for ever. */
export class Waiter extends Node2D {
  readonly agent = this.addChild(
    NavigationAgent2D.create({
      avoidanceEnabled: true,
      radius: 6.5,
      maxSpeed: 110,
      maxNeighbors: 8,
      neighborDistance: 60,
      timeHorizonAgents: 0.5,
      targetDesiredDistance: 14,
    }),
  );
  stoves: readonly Vector2[] = [];
  buffets: readonly Vector2[] = [];
  hasDish = false;
  isCutOff = false;

  #speed = 0;
  #looks = 0;

  override onReady(): void {
    this.#speed = this.tree.random.randfRange(65, 95);
    this.#looks = this.tree.random.randiRange(0, 59);
    this.agent.velocityComputed.connect(this.#move, this);
    this.agent.targetReached.connect(this.#turnBack, this);
    this.agent.pathChanged.connect(() => (this.isCutOff = !this.agent.isTargetReachable()), this);
    this.#turnBack();
  }

  override onPhysicsProcess(): void {
    if (this.agent.isNavigationFinished()) return;
    this.agent.velocity = this.globalPosition.directionTo(this.agent.getNextPathPosition()).scaled(this.#speed);
  }

  override onDraw(): void {
    this.drawCircle(Vector2.ZERO, 8, '#1c142c30');
    for (const y of [-3.5, 0, 3.5]) this.drawCircle({ x: 0, y }, 4, COATS[this.#looks % COATS.length]);
    if (this.hasDish) {
      this.drawCircle({ x: 6.5, y: 2 }, 4.5, '#ffffff');
      this.drawCircle({ x: 6.5, y: 2 }, 2.5, DISHES[this.#looks % DISHES.length]);
    }
    this.drawCircle({ x: 1.2, y: 0 }, 3.2, this.#looks % 7 < 3 ? '#a8714a' : '#f2c59e');
    this.drawCircle({ x: -0.4, y: 0 }, 3.3, HAIR[this.#looks % HAIR.length]);
  }

  #move(velocity: Vector2): void {
    this.translate(velocity.scaled(this.getPhysicsProcessDeltaTime()));
    if (velocity.length() > 15) this.rotation = lerpAngle(this.rotation, velocity.angle(), 0.15);
  }

  #turnBack(): void {
    this.hasDish = !this.hasDish;
    const stops = this.hasDish ? this.buffets : this.stoves;
    this.agent.targetPosition = stops[this.tree.random.randiRange(0, stops.length - 1)];
    this.queueRedraw();
  }
}
