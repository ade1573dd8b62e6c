import { Line2D, Gradient, Vector2 } from 'espalier';
import { StateMachine } from 'espalier/components';
import { shakeScreen } from './effects.js';
import { Pest, PestState, type Breed } from './pest.js';
import { DEPTH, LAYER } from './settings.js';
import { playSound } from './sounds.js';

const CHARGE = { speed: 440, seconds: 0.8 };

class Stalk extends PestState {
  protected act(delta: number, age: number): void {
    this.pest.chase(delta);
    if (age > 1.2 && this.pest.sees(280, LAYER.walls)) this.transitionTo(Rear);
  }
}

/** Shows where it will charge. */
class Rear extends PestState<Beetle> {
  protected override animation = 'windUp';

  protected override begin(): void {
    const { pest } = this;
    pest.lane.rotation = pest.toPrey().angle();
    pest.lane.show();
    pest.face(pest.toPrey());
    playSound(this, 'warn');
  }

  protected act(delta: number, age: number): void {
    this.pest.wait(delta);
    if (age > 0.7) this.transitionTo(Charge);
  }
}

class Charge extends PestState<Beetle> {
  protected override begin(): void {
    this.pest.lane.hide();
    this.pest.bitesCover = true;
    playSound(this, 'dash');
  }

  protected act(delta: number, age: number): void {
    const { pest } = this;
    pest.move(delta, Vector2.fromAngle(pest.lane.rotation).scaled(CHARGE.speed));
    if (pest.isOnWall()) this.transitionTo(Dazed);
    else if (age > CHARGE.seconds) this.transitionTo(Stalk);
  }
}

class Dazed extends PestState {
  protected override animation = 'followThrough';

  protected override begin(): void {
    shakeScreen(this, 5);
    playSound(this, 'smash');
  }

  protected act(delta: number, age: number): void {
    this.pest.wait(delta);
    if (age > 1.5) this.transitionTo(Stalk);
  }
}

/** Charges in a straight line, and is dazed by whatever it runs into. */
export class Beetle extends Pest {
  static override className = 'Beetle';

  readonly breed: Breed = {
    art: 'beetle',
    color: '#4f83e8',
    radius: 18,
    health: 10,
    speed: 68,
    weight: 0.75,
    points: 50,
  };
  readonly lane = this.addChild(
    Line2D.create({
      points: [Vector2.ZERO, { x: CHARGE.speed * CHARGE.seconds, y: 0 }],
      width: 36,
      gradient: Gradient.create({ colors: ['#ff3b30a0', '#ff3b3010'] }),
      zIndex: DEPTH.marks,
      visible: false,
    }),
  );
  readonly brain = this.addChild(
    StateMachine.create({}, [Stalk.create(), Rear.create(), Charge.create(), Dazed.create()]),
  );
}
