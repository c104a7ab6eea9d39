import type { Tree } from "../graph/graph.js";

/** An endless search. Each turn is a short piece of work, and may turn up a tree. */
export type Method = Iterator<Tree | undefined, never>;

/** Gains fade with this power of the total work, so that only the latest stretch of the search counts. */
const FADING = 3;

interface Account {
  readonly method: Method;
  readonly leastShare: number;
  /** Work spent, divided by the method's share at the time. The lowest goes next. */
  debt: number;
  work: number;
  gain: number;
}

/** Shares out work among methods. Each has a share of its own, and one more is split by recent gain for the work. */
export class Schedule {
  private readonly accounts: Account[] = [];
  private totalWork = 0;
  /** Fades from 1 after each gain, so that the last winner loses its lead when nothing gains any more. */
  private confidence = 0;

  /** The method's first turn comes once the others have done about `delay` work. */
  add(method: Method, leastShare: number, delay = 0): void {
    this.accounts.push({ method, leastShare, debt: delay, work: 0, gain: 0 });
  }

  next(): Method {
    return this.due().method;
  }

  /** Books the turn of the method that was next. */
  record(work: number, gain: number): void {
    const account = this.due();
    const fade = (this.totalWork / (this.totalWork + work)) ** FADING;
    this.totalWork += work;
    for (const other of this.accounts) {
      other.work *= fade;
      other.gain *= fade;
    }
    this.confidence = gain > 0 ? 1 : this.confidence * fade;
    account.work += work;
    account.gain += gain;
    const totalRate = this.accounts.reduce((sum, other) => sum + rateOf(other), 0);
    const earned = totalRate > 0 ? (this.confidence * rateOf(account)) / totalRate : 0;
    account.debt += work / (account.leastShare + earned);
  }

  private due(): Account {
    return this.accounts.reduce((first, other) => (other.debt < first.debt ? other : first));
  }
}

function rateOf({ gain, work }: Account): number {
  return gain / (work + 1);
}
