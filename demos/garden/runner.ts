import { CharacterBody2D } from 'espalier';
import { InputComponent, Jump, MovementComponent } from 'espalier/components';
import { figure } from './art.js';
import { box, LAYER } from './scenery.js';

/** A platformer character. It does what its input wants, whoever is behind that. */
export class Runner extends CharacterBody2D {
  readonly figure = this.addChild(figure('radish'));
  readonly input = this.addChild(InputComponent.create({ actions: ['jump'] }));
  readonly jump = this.addChild(Jump.create({ height: 110, timeToPeak: 0.38, variableHeight: true }));
  readonly movement = this.addChild(MovementComponent.create({ mode: 'platformer', jump: this.jump }));

  constructor() {
    super();
    this.collisionLayer = LAYER.player;
    this.addChild(box(26, 38));
  }

  override onPhysicsProcess(delta: number): void {
    this.movement.tick(delta, this.input.direction, this.input.isPressed('jump'));
    this.figure.walk(this.velocity);
  }
}
