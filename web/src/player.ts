// One run: starting, pausing and stepping it, at a speed. The engine goes on only while it is asked to.

import { Cancelled, type Engine } from "./engine/client";
import type { Change, Frame, Request } from "./engine/types";

export type Phase = "ready" | "running" | "paused" | "ended";

/** The milliseconds between two questions, unless it runs flat out. */
const TICK = 33;

export class Player {
  phase: Phase = "ready";
  /** Iterations a second. `Infinity` is flat out. */
  speed = 30;
  /** The settings that the run began with. */
  request: Request | undefined;
  frame: Frame | undefined;
  /** Goes up with every order, so that a loop can tell that it has been overtaken. */
  private orders = 0;
  private isStepping = false;

  constructor(
    private readonly engine: Engine,
    private readonly onChange: () => void,
    private readonly onError: (error: unknown) => void,
  ) {}

  /** Begins a run, paused at its first state. */
  start(request: Request, changes: Change[]): void {
    this.reset();
    this.request = structuredClone(request);
    this.phase = "paused";
    this.follow(this.engine.ask("start", request, changes));
  }

  play(): void {
    if (this.phase === "paused") {
      this.order("running");
      this.keepRunning(this.orders).catch((error: unknown) => this.fail(error));
    }
  }

  /** Takes one more step under the microscope, and stops there. */
  pause(): void {
    if (this.phase === "ready" || this.phase === "ended") {
      return;
    }
    this.order("paused");
    // A key that is held down must not pile up slow steps.
    if (!this.isStepping) {
      this.isStepping = true;
      this.follow(this.engine.ask("examine").finally(() => (this.isStepping = false)));
    }
  }

  reset(): void {
    this.engine.cancel();
    this.request = undefined;
    this.frame = undefined;
    this.isStepping = false;
    this.order("ready");
  }

  async retune(name: string, value: string): Promise<void> {
    const frame = await this.engine.ask("retune", name, value);
    this.show({ ...frame, slide: this.frame?.slide ?? null });
  }

  trace(): Promise<string> {
    return this.engine.ask("trace");
  }

  private async keepRunning(order: number): Promise<void> {
    let owed = 1;
    let lastTick = performance.now();
    while (order === this.orders) {
      if (this.speed === Infinity) {
        this.show(await this.engine.ask("advance", Infinity));
        lastTick = performance.now();
        continue;
      }
      if (owed >= 1) {
        this.show(await this.engine.ask("advance", Math.floor(owed)));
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

  private follow(answer: Promise<Frame>): void {
    answer.then(
      (frame) => this.show(frame),
      (error: unknown) => this.fail(error),
    );
  }

  private show(frame: Frame): void {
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
