import type { Node } from 'espalier';

const LOAN = Symbol('loan');

/** What a pool leaves on each node that it makes. */
export interface Loan {
  /** Whether the node is parked, or has asked to be. */
  returning: boolean;
  giveBack(): void;
}

type Lent = Node & { [LOAN]?: Loan };

/** Marks a node as a pool's. */
export function lend(node: Lent, loan: Loan): void {
  node[LOAN] = loan;
}

/** The mark of the pool that made the node, if one did. */
export function loanOf(node: Lent): Loan | undefined {
  return node[LOAN];
}

/**
 * Like `queueFree`, except that a node from an `ObjectPool` goes back to it. Harmless a second time.
 *
 * @example
 * this.health.died.connect(() => despawn(this), this);
 */
export function despawn(node: Node): void {
  const loan = loanOf(node);
  if (loan === undefined) return node.queueFree();
  if (loan.returning || node.isFreed()) return;
  loan.returning = true;
  node.callDeferred(loan.giveBack);
}
