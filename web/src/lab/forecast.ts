// How long the runs that are left will take, judged from short trials of a few.

import type { Sources } from "../code/slots";
import { Engine } from "../engine/client";
import type { Forecast, Program } from "../engine/types";
import { counted, roughly } from "../words";
import { CORES } from "./crew";

const TRIALS = 12;
const TRIAL_SECONDS = 0.06;
/** So many milliseconds pass first, since the plan may still be being typed. */
const DELAY = 400;
/** After so many milliseconds it gives up, since the visitor's code may be in an endless loop. */
const PATIENCE = 10_000;

export class Forecaster {
  private worker: Engine | undefined;

  constructor(private readonly program: Promise<Program>) {}

  stop(): void {
    this.worker?.close();
  }

  /** A sentence on the time for so many `runs`. It throws `Cancelled` if it is stopped first. */
  async forecast(books: Engine, runs: number, code: Sources): Promise<string> {
    this.stop();
    const worker = new Engine(this.program);
    this.worker = worker;
    worker.restartWith(code);
    setTimeout(() => worker.close(), PATIENCE);
    await new Promise((wake) => setTimeout(wake, DELAY));
    try {
      const times: Forecast[] = [];
      const sample = worker.isOpen ? await books.ask("sample", TRIALS) : [];
      // The browser compiles the engine during the first trial, so that one does not count.
      for (const task of [sample[0] ?? "", ...sample]) {
        times.push(await worker.ask("tryOut", task, TRIAL_SECONDS));
      }
      const mean = times.slice(1).reduce((sum, { likely }) => sum + likely, 0) / sample.length;
      const cores = Math.min(CORES, runs);
      return `It is likely to take ${roughly((mean * runs) / cores)} on ${counted(cores, "core")}.`;
    } finally {
      worker.close();
    }
  }
}
