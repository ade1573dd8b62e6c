import { StateMachine } from 'espalier/components';
import { squash } from './effects.js';
import { Pest, PestState, type Breed } from './pest.js';
import { LAYER } from './settings.js';
import { playSound } from './sounds.js';

class Creep extends PestState {
  protected act(delta: number, age: number): void {
    this.pest.chase(delta);
    if (age > 1.6 && this.pest.sees(420, LAYER.walls | LAYER.cover)) this.transitionTo(Spit);
  }
}

class Spit extends PestState {
  protected override animation = 'windUp';

  protected act(delta: number, age: number): void {
    const { pest } = this;
    pest.wait(delta);
    pest.face(pest.toPrey());
    if (age < 0.6) return;
    for (const turn of [-0.3, 0, 0.3]) pest.spit.fire(pest, pest.toPrey().angle() + turn, 16);
    squash(pest.look);
    playSound(this, 'spit');
    this.transitionTo(Creep);
  }
}

/** Creeps round cover until it has a clear shot. */
export class Snail extends Pest {
  static override className = 'Snail';

  readonly breed: Breed = { art: 'snail', color: '#b772e8', radius: 15, health: 5, speed: 46, weight: 0.4, points: 30 };
  readonly brain = this.addChild(StateMachine.create({}, [Creep.create(), Spit.create()]));
}
