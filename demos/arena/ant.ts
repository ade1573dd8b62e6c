import { Pest, type Breed } from './pest.js';

/** Quick and frail. It only chases. */
export class Ant extends Pest {
  static override className = 'Ant';

  readonly breed: Breed = { art: 'ant', color: '#c2552f', radius: 12, health: 2, speed: 108, weight: 0, points: 10 };

  override onPhysicsProcess(delta: number): void {
    this.chase(delta);
  }
}
