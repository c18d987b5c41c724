// The workers that make the runs of a plan, one on each core.

import type { Sources } from "../code/slots";
import { Cancelled } from "../engine/cancelled";
import { Engine } from "../engine/client";
import type { DoneRuns, Program } from "../engine/types";

export const CORES = navigator.hardwareConcurrency || 2;

/** The tasks that are fetched at once. */
const TASKS_IN_A_ROUND = 250 * CORES;
/** A worker hands in its runs after so many milliseconds, so that they are kept. */
const SLICE = 100;
/** After so many milliseconds without a run's end, the visitor's code may be stuck. */
const PATIENCE = 3000;

interface Owner {
  /** Called before each round. */
  prepare?(): Promise<void>;
  /** These runs have just ended. */
  keep?(runs: DoneRuns): void;
}

/** It serves once: until the plan is complete, or it is stopped. */
export class Crew {
  isStopped = false;
  private readonly workers: Engine[];
  private readonly hasCode: boolean;
  private waiting: string[] = [];
  private lastNews = performance.now();

  /** `books` follow the plan. The `code` must have been agreed to. */
  constructor(
    program: Promise<Program>,
    private readonly books: Engine,
    code: Sources,
    private readonly owner: Owner = {},
  ) {
    this.workers = Array.from({ length: CORES }, () => new Engine(program));
    this.workers.forEach((worker) => worker.restartWith(code));
    this.hasCode = Object.keys(code).length > 0;
  }

  get mayBeInALoop(): boolean {
    return this.hasCode && performance.now() - this.lastNews > PATIENCE;
  }

  /** It throws `Cancelled` if it is stopped first. */
  async run(): Promise<void> {
    try {
      await this.books.ask("rewind");
      do {
        await this.owner.prepare?.();
        this.waiting = await this.books.ask("take", TASKS_IN_A_ROUND);
      } while (await this.round());
    } finally {
      this.stop();
    }
  }

  stop(): void {
    this.isStopped = true;
    this.workers.forEach((worker) => worker.cancel());
  }

  /** Returns whether there was anything to do. */
  private async round(): Promise<boolean> {
    const hasWork = this.waiting.length > 0;
    await Promise.all(this.workers.map((worker) => this.keepBusy(worker)));
    return hasWork;
  }

  /** Short runs go in bundles, which double for as long as they fit into a slice. */
  private async keepBusy(worker: Engine): Promise<void> {
    // The worker does not wait for the books, which may be busy with a report.
    let booked: Promise<unknown> = Promise.resolve();
    let bundle = 1;
    while (!this.isStopped && this.waiting.length > 0) {
      const fairShare = Math.ceil(this.waiting.length / (2 * CORES));
      const tasks = this.waiting.splice(0, Math.min(bundle, fairShare));
      const done = await worker.ask("perform", tasks, SLICE);
      this.waiting.unshift(...tasks.slice(done.length));
      bundle = done.length === tasks.length ? 2 * tasks.length : done.length;
      this.lastNews = performance.now();
      this.owner.keep?.(done);
      booked = Promise.all([booked, this.books.ask("add", done)]);
      booked.catch(() => this.stop());
    }
    await booked;
    if (this.isStopped) {
      throw new Cancelled();
    }
  }
}

/** Calls `show` again and again until `work` is settled. Showing gets at most a tenth of the time. */
export async function whileShowing(
  work: Promise<void>,
  pause: number,
  show: () => Promise<void>,
): Promise<void> {
  let isOver = false;
  const over = work.catch(() => undefined).then(() => (isOver = true));
  while (!isOver) {
    const began = performance.now();
    await show();
    const wait = Math.max(pause, 9 * (performance.now() - began));
    await Promise.race([over, new Promise((wake) => setTimeout(wake, wait))]);
  }
  return work;
}
