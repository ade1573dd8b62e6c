import { Bumpable, SpeedBoost, State, StateMachine, Wrap2D } from 'espalier/components';
import { Runner } from '../garden/runner.js';
import { caption } from '../garden/widgets.js';

abstract class AthleteState extends State {
  get athlete(): Athlete {
    return this.getNode('../..', Athlete);
  }
}

class Idle extends AthleteState {
  override physicsUpdate(): void {
    if (!this.athlete.isOnFloor()) this.transitionTo(Air);
    else if (this.athlete.velocity.x !== 0) this.transitionTo(Run);
  }
}

class Run extends AthleteState {
  override physicsUpdate(): void {
    if (!this.athlete.isOnFloor()) this.transitionTo(Air);
    else if (this.athlete.velocity.x === 0) this.transitionTo(Idle);
  }
}

class Air extends AthleteState {
  override physicsUpdate(): void {
    if (this.athlete.isOnFloor()) this.transitionTo(Run);
  }
}

class Dazed extends AthleteState {
  override enter(): void {
    this.athlete.input.enabled = false;
  }

  override physicsUpdate(delta: number): void {
    this.athlete.figure.rotate(-14 * delta);
    if (!this.athlete.bumpable.isBumping()) this.transitionTo(Idle);
  }

  override exit(): void {
    this.athlete.input.enabled = true;
    this.athlete.figure.rotation = 0;
  }
}

/** A runner that can be boosted and bumped, and that shows its state. */
export class Athlete extends Runner {
  readonly boost = this.addChild(SpeedBoost.create({ speed: 220, duration: 0.6 }));
  readonly bumpable = this.addChild(Bumpable.create({ power: 520, time: 0.45 }));
  readonly states = this.addChild(
    StateMachine.create({}, [
      Idle.create({ name: 'Idle' }),
      Run.create({ name: 'Run' }),
      Air.create({ name: 'Air' }),
      Dazed.create({ name: 'Dazed' }),
    ]),
  );

  override onReady(): void {
    const tag = this.addChild(caption('', 0, -42, { fontSize: 12 }));
    this.addChild(Wrap2D.create());
    this.jump.height = 56;
    this.jump.timeToPeak = 0.32;
    this.movement.speedBoost = this.boost;
    this.movement.bumpable = this.bumpable;
    this.bumpable.bumpStarted.connect(() => this.states.transitionTo(Dazed), this);
    this.states.stateChanged.connect((_from, to) => (tag.text = to.name), this);
  }
}
