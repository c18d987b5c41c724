// One run: starting, pausing and stepping it, at a speed. The engine goes on only while it is asked to.
//
// A worker cannot be interrupted, only dropped. So to pause in a very long iteration, or in an endless
// loop, the worker is dropped. The seed then replays the run up to where it was shown last.

import type { Sources } from "./code/slots";
import { Cancelled } from "./engine/cancelled";
import type { Engine } from "./engine/client";
import type { Change, Frame, Request } from "./engine/types";
import type { Calls } from "./engine/worker";

export type Phase = "ready" | "running" | "paused" | "ended";

/** The milliseconds between two questions, unless it runs flat out. */
const TICK = 33;
/** After so many milliseconds without an answer, the page says that the engine is at work. */
const PATIENCE = 700;

export interface Run {
  request: Request;
  /** The rates that have moved, or are yet to. */
  changes: Change[];
  code: Sources;
}

export class Player {
  phase: Phase = "ready";
  /** Iterations a second. `Infinity` is flat out. */
  speed = 30;
  frame: Frame | undefined;
  /** Whether the engine has been at one iteration for a while. */
  isBusy = false;
  private run: Run | undefined;
  /** It is settled once the worker has come as far as `frame`. */
  private session: Promise<void> | undefined;
  /** Goes up with every order, so that a loop can tell that it has been overtaken. */
  private orders = 0;
  private isStepping = false;
  private busyTimer: number | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly onChange: () => void,
    private readonly onError: (error: unknown) => void,
  ) {}

  get isUnderWay(): boolean {
    return this.phase === "running" || this.phase === "paused";
  }

  /** Makes a run ready for `play` or `step`. */
  start(run: Run): void {
    this.reset();
    this.run = structuredClone(run);
    this.phase = "paused";
  }

  play(): void {
    if (this.phase === "paused") {
      this.order("running");
      this.keepRunning(this.orders).catch((error: unknown) => this.fail(error));
    }
  }

  /** It stops after one more step under the microscope, or else where it stands. */
  pause(hasMicroscope: boolean): void {
    const wasBusy = this.isBusy;
    this.order("paused");
    if (wasBusy) {
      this.interrupt();
      return;
    }
    if (hasMicroscope && this.frame !== undefined) {
      this.step();
    }
    const order = this.orders;
    setTimeout(() => order === this.orders && this.engine.isBusy && this.interrupt(), PATIENCE);
  }

  step(): void {
    this.order("paused");
    // A key that is held down must not pile up slow steps.
    if (!this.isStepping) {
      this.isStepping = true;
      this.ask("examine")
        .finally(() => (this.isStepping = false))
        .then(
          (frame) => this.show(frame),
          (error: unknown) => this.fail(error),
        );
    }
  }

  reset(): void {
    this.run = undefined;
    this.frame = undefined;
    this.order("ready");
    this.interrupt();
  }

  /** Returns all the moves so far, or `undefined` if this one can hold only from the start of a run. */
  async retune(name: string, value: string): Promise<Change[] | undefined> {
    const frame = await this.ask("retune", name, value);
    if (frame !== undefined && this.run !== undefined) {
      this.run.changes = frame.changes;
      this.show({ ...frame, slide: this.frame?.slide ?? null });
    }
    return frame?.changes;
  }

  /** Asks the worker, once it has come as far as `frame`. */
  async ask<Name extends keyof Calls>(
    name: Name,
    ...values: Parameters<Calls[Name]>
  ): Promise<ReturnType<Calls[Name]>> {
    this.busyTimer ??= setTimeout(() => this.setBusy(true), PATIENCE);
    const session = (this.session ??= this.openSession());
    try {
      await session;
      if (session !== this.session) {
        throw new Cancelled();
      }
      return await this.engine.ask(name, ...values);
    } finally {
      if (session === this.session && !this.engine.isBusy) {
        this.setBusy(false);
      }
    }
  }

  private async openSession(): Promise<void> {
    if (this.run === undefined) {
      throw new Cancelled();
    }
    const target = this.frame?.iteration ?? 0;
    this.engine.restartWith(this.run.code);
    let frame = await this.engine.ask("start", this.run.request, this.run.changes);
    while (frame.iteration < target && frame.result === null) {
      frame = await this.engine.ask("advance", target - frame.iteration);
    }
    if (this.frame === undefined) {
      this.show(frame);
    }
  }

  private interrupt(): void {
    this.engine.cancel();
    this.session = undefined;
    this.isStepping = false;
    this.setBusy(false);
  }

  private setBusy(isBusy: boolean): void {
    if (!isBusy) {
      clearTimeout(this.busyTimer);
      this.busyTimer = undefined;
    }
    if (isBusy !== this.isBusy) {
      this.isBusy = isBusy;
      this.onChange();
    }
  }

  private async keepRunning(order: number): Promise<void> {
    let owed = 1;
    let lastTick = performance.now();
    while (order === this.orders) {
      if (this.speed === Infinity) {
        this.show(await this.ask("advance", Infinity));
        lastTick = performance.now();
        continue;
      }
      if (owed >= 1) {
        this.show(await this.ask("advance", Math.floor(owed)));
        owed %= 1;
      }
      await new Promise((wake) => setTimeout(wake, lastTick + TICK - performance.now()));
      const now = performance.now();
      const seconds = Math.min((now - lastTick) / 1000, 1);
      owed += Number.isFinite(this.speed) ? this.speed * seconds : 0;
      lastTick = now;
    }
  }

  private order(phase: Phase): void {
    this.orders += 1;
    this.phase = phase;
    this.onChange();
  }

  private show(frame: Frame): void {
    // A question that was already on its way when the run ended has nothing to add.
    if (this.phase === "ended") {
      return;
    }
    this.frame = frame;
    if (frame.result === null) {
      this.onChange();
    } else {
      this.order("ended");
    }
  }

  private fail(error: unknown): void {
    if (!(error instanceof Cancelled)) {
      this.reset();
      this.onError(error);
    }
  }
}
