import { EPSILON } from './check-amount.js';

/** A stretch of game time that runs out. */
export class Countdown {
  left = 0;
  #total = 0;

  /** How much of it has passed, from 0 to 1. */
  get progress(): number {
    return this.left === 0 ? 1 : this.left === Infinity ? 0 : 1 - this.left / this.#total;
  }

  start(seconds: number): void {
    this.left = this.#total = seconds;
  }

  extend(seconds: number): void {
    this.left += seconds;
    this.#total += seconds;
  }

  /** Lets time pass, and tells whether it has run out. */
  advance(delta: number): boolean {
    this.left -= delta;
    if (!(this.left > EPSILON)) this.left = 0;
    return this.left === 0;
  }
}
