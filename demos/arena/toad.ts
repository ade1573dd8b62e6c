import { Node2D, TAU, Vector2 } from 'espalier';
import { StateMachine } from 'espalier/components';
import { Blast } from './blast.js';
import { squash } from './effects.js';
import { Pest, PestState, type Breed } from './pest.js';
import { DEPTH, LAWN, LAYER } from './settings.js';
import { playSound } from './sounds.js';

const LEAP = { seconds: 1.1, height: 190, reach: 95 };

class Waddle extends PestState<Toad> {
  #turns = 0;

  protected act(delta: number, age: number): void {
    const { pest } = this;
    pest.chase(delta);
    if (age > (pest.isFurious ? 1 : 1.8) && pest.prey.visible) this.transitionTo(this.#turns++ % 2 ? Leap : Spray);
  }
}

/** Spits fans, each through the gaps of the last. */
class Spray extends PestState<Toad> {
  protected override animation = 'windUp';
  #fans = 0;

  protected override begin(): void {
    this.#fans = 0;
    playSound(this, 'croak');
  }

  protected act(delta: number, age: number): void {
    const { pest } = this;
    pest.wait(delta);
    if (age < 0.7 + 0.5 * this.#fans) return;
    const count = 5 + (this.#fans % 2);
    for (let i = 0; i < count; i++) pest.spit.fire(pest, pest.toPrey().angle() + (i - (count - 1) / 2) * 0.32, 30);
    squash(pest.look, 0.15);
    playSound(this, 'spit');
    if (++this.#fans === (pest.isFurious ? 5 : 3)) this.transitionTo(Waddle);
  }
}

/** Jumps over everything, to where its prey stood. */
class Leap extends PestState<Toad> {
  protected override animation = 'followThrough';
  #from = new Vector2();

  protected override begin(): void {
    const { pest } = this;
    const { position, end } = LAWN.grow(-pest.breed.radius);
    this.#from = pest.position.clone();
    pest.landing.position = pest.prey.position.clamp(position, end);
    pest.airborne = true;
    playSound(this, 'leap');
  }

  protected act(_delta: number, age: number): void {
    const { pest } = this;
    const share = Math.min(1, age / LEAP.seconds);
    pest.position = this.#from.lerp(pest.landing.position, share);
    pest.look.position.y = -4 * LEAP.height * share * (1 - share);
    if (share < 1) return;
    pest.airborne = false;
    const collisionMask = LAYER.radishHurtbox | LAYER.coverHurtboxes;
    pest.addSibling(
      Blast.create({ position: pest.position, radius: LEAP.reach, damage: 1, color: '#c3a9ee', collisionMask }),
    );
    const count = pest.isFurious ? 20 : 12;
    for (let i = 0; i < count; i++) pest.spit.fire(pest, (i * TAU) / count, 30);
    squash(pest.look, 0.4);
    this.transitionTo(Waddle);
  }
}

/** The boss. It takes turns to spit and to leap, and does both harder at half health. */
export class Toad extends Pest {
  static override className = 'Toad';

  readonly breed: Breed = {
    art: 'toad',
    color: '#9678c9',
    radius: 36,
    health: 170,
    speed: 58,
    weight: 0.95,
    points: 1000,
  };
  /** Marks where it will come down. */
  readonly landing = this.addChild(Node2D.create({ topLevel: true, visible: false, zIndex: DEPTH.marks }));
  readonly brain = this.addChild(StateMachine.create({}, [Waddle.create(), Spray.create(), Leap.create()]));

  constructor() {
    super();
    this.landing.draw.connect(() => {
      this.landing.drawCircle(Vector2.ZERO, LEAP.reach, '#ff3b3048');
      this.landing.drawCircle(Vector2.ZERO, LEAP.reach, '#ff3b30', false, 3);
    }, this);
  }

  get isFurious(): boolean {
    return this.health.currentHealth <= this.health.maxHealth / 2;
  }

  set airborne(isAirborne: boolean) {
    this.landing.visible = isAirborne;
    this.look.zIndex = isAirborne ? DEPTH.air : 0;
    this.bite.monitoring = this.hurtbox.monitorable = !isAirborne;
  }

  override onProcess(): void {
    if (this.isFurious) this.figure.modulate = { r: 1.35, g: 0.8, b: 0.75, a: 1 };
  }
}
