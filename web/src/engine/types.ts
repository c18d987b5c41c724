// The JSON that crosses to and from the engine. Its types are generated from those in `web/engine/src/`.

import type { Board, Catalogue, Change, Description, Frame, Lap, Order, Reading, Request } from "../../generated/evodoku_engine";

export type { Board, Catalogue, Change, Child, Curves, Description, Ending, Frame, Knob, Lap, Method, Move, Order, Position, Reading, Request, Slide } from "../../generated/evodoku_engine";

/** A method with its parameters. An empty text stands for the default. */
export type Setting = Pick<Request, "method" | "preset" | "presolve" | "params">;

/** What a worker can be asked. */
export interface Calls {
  catalogue(): Catalogue;
  describe(request: Request): Description;
  read(bytes: Uint8Array, name: string): Reading;
  edit(source: string, givens: number[]): Board;
  blank(size: number): Board;
  generate(order: Order): Board;
  start(request: Request, changes: Change[]): Frame;
  advance(iterations: number): Frame;
  examine(): Frame;
  retune(name: string, value: string): Frame;
  trace(): string;
  lap(request: Request): Lap;
}

export interface Question {
  name: keyof Calls;
  values: unknown[];
}

/** After a crash the engine's memory cannot be trusted. */
export type Reply = { value: unknown } | { error: string; isCrash: boolean };
