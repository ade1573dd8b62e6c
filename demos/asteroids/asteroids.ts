import { Node2D, Timer } from 'espalier';
import { COLORS } from './art.js';
import { backdrop } from './backdrop.js';
import { Field } from './field.js';
import { Hud } from './hud.js';
import { CENTER } from './settings.js';
import { Ship } from './ship.js';
import { chimeSound } from './sounds.js';
import { touchControls } from './touch-controls.js';

const POINTS_PER_LIFE = 5000;

/** The rules. It hears the signals of the field and the ship, and tells them and the HUD what to do. */
export class Asteroids extends Node2D {
  static override className = 'Asteroids';

  state: 'title' | 'playing' | 'over' = 'title';
  score = 0;
  best = 0;
  wave = 0;
  ship: Ship | null = null;

  readonly field = this.addChild(Field.create());
  readonly hud = this.addChild(Hud.create({}, [touchControls()]));

  /** Runs between waves, and after the last life so that a late shot does not start a new game. */
  readonly #breather = this.addChild(Timer.create({ waitTime: 1.5, oneShot: true, processCallback: 'physics' }));
  readonly #chime = this.addChild(chimeSound());

  constructor() {
    super();
    this.addChild(backdrop());
    this.field.rockDestroyed.connect(this.#addScore, this);
    this.field.cleared.connect(this.#announceWave, this);
    this.#breather.timeout.connect(this.#endBreather, this);
  }

  override onReady(): void {
    this.field.fill(6, 40, CENTER);
    const hint = this.tree.input.isTouchscreenAvailable() ? '' : 'Arrows or W A D to fly   ·   Space to fire';
    this.hud.showMessage('ASTEROIDS', `${this.#fireKey()} to start`, hint);
  }

  override onPhysicsProcess(): void {
    const waiting = this.state !== 'playing' && this.#breather.isStopped();
    if (waiting && this.tree.input.isActionJustPressed('fire')) this.#start();
  }

  #start(): void {
    const ship = (this.ship = this.addChild(Ship.create()));
    ship.lives.healthChanged.connect(this.hud.showLives, this.hud);
    ship.lives.damaged.connect(() => this.field.explode(ship.position, 60, COLORS.ship), this);
    ship.lives.died.connect(this.#gameOver, this);
    this.hud.showLives(ship.lives.currentHealth);
    this.state = 'playing';
    this.score = this.wave = 0;
    this.#nextWave();
  }

  #nextWave(): void {
    this.wave++;
    this.field.fill(Math.min(3 + this.wave, 10), 45 + 8 * this.wave, this.ship?.position ?? CENTER);
    this.hud.showMessage();
    this.hud.showScore(this.score, this.best, this.wave);
  }

  #addScore(points: number): void {
    if (this.state !== 'playing') return;
    if ((this.score % POINTS_PER_LIFE) + points >= POINTS_PER_LIFE && this.ship?.lives.heal(1)) this.#chime.play();
    this.score += points;
    this.best = Math.max(this.best, this.score);
    this.hud.showScore(this.score, this.best, this.wave);
  }

  #announceWave(): void {
    if (this.state !== 'playing') return;
    this.hud.showMessage(`WAVE ${this.wave + 1}`);
    this.#chime.play();
    this.#breather.start();
  }

  #gameOver(): void {
    this.state = 'over';
    this.ship?.queueFree();
    this.ship = null;
    this.hud.showMessage('GAME OVER');
    this.#breather.start();
  }

  #endBreather(): void {
    if (this.state === 'playing') this.#nextWave();
    else this.hud.showMessage('GAME OVER', `${this.#fireKey()} to play again`, `${this.score} points`);
  }

  #fireKey(): string {
    return this.tree.input.isTouchscreenAvailable() ? 'Tap FIRE' : 'Press Space';
  }
}
