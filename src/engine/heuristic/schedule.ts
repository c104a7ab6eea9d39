/** The share of the work that a method gets without any gains, where the others' shares add up to 1. */
const LEAST_SHARE = 0.25;
/** Gains fade with this power of the total work, so that only the latest stretch of the search counts. */
const FADING = 3;

interface Account<Method> {
  readonly method: Method;
  /** Work spent, divided by the method's share at the time. The lowest goes next. */
  debt: number;
  work: number;
  gain: number;
}

/** Shares out work among methods by what each has lately gained for its work. */
export class Schedule<Method> {
  private readonly accounts: Account<Method>[] = [];
  private totalWork = 0;

  /** The method's first turn comes once the others have done about `delay` work. */
  add(method: Method, delay: number): void {
    this.accounts.push({ method, debt: delay, work: 0, gain: 0 });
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
    account.work += work;
    account.gain += gain;
    const totalRate = this.accounts.reduce((sum, other) => sum + rateOf(other), 0);
    account.debt += work / (LEAST_SHARE + (totalRate > 0 ? rateOf(account) / totalRate : 0));
  }

  private due(): Account<Method> {
    return this.accounts.reduce((first, other) => (other.debt < first.debt ? other : first));
  }
}

function rateOf({ gain, work }: Account<unknown>): number {
  return gain / (work + 1);
}
