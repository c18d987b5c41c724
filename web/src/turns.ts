// Work that is done in the order in which it was asked for, one piece at a time.
//
// A piece may wait for the engine. No other piece runs meanwhile, so the answer is never out of date.

export class Turns {
  private last: Promise<unknown> = Promise.resolve();

  take<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const done = this.last.then(work);
    this.last = done.catch(() => undefined);
    return done;
  }
}
