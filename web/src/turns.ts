// Work that is done in the order in which it was asked for, one piece at a time.
//
// A piece may wait for the engine. No other piece runs meanwhile, so the answer is never out of date.

export class Turns {
  private last: Promise<unknown> = Promise.resolve();
  private readonly waiting = new Set<string>();

  take<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const done = this.last.then(work);
    this.last = done.catch(() => undefined);
    return done;
  }

  /** The same, unless a piece of this `name` is still waiting for its turn. */
  takeOnce(name: string, work: () => Promise<void>): Promise<void> | undefined {
    if (this.isWaiting(name)) {
      return undefined;
    }
    this.waiting.add(name);
    return this.take(() => {
      this.waiting.delete(name);
      return work();
    });
  }

  isWaiting(name: string): boolean {
    return this.waiting.has(name);
  }
}
