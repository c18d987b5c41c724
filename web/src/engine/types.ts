// The JSON that crosses to and from the engine. Its types are generated from those in `web/engine/src/`.

import type * as Generated from "../../generated/evodoku_engine";
import type { Slot, Sources } from "../code/slots";

export type {
  Board,
  Catalogue,
  Change,
  Child,
  Curves,
  Description,
  Ending,
  Explanation,
  Frame,
  Knob,
  Lap,
  Method,
  Move,
  Order,
  Position,
  Reading,
  Request,
  Slide,
} from "../../generated/evodoku_engine";

/** A method with its parameters. An empty text stands for the default. */
export type Setting = Pick<Generated.Request, "method" | "preset" | "presolve" | "params">;

export type Solutions = "one" | "several" | "none" | "unknown";

/** What a worker can be asked. */
export interface Calls {
  catalogue(): Generated.Catalogue;
  describe(request: Generated.Request): Generated.Description;
  read(bytes: Uint8Array, name: string): Generated.Reading;
  edit(source: string, givens: number[]): Generated.Board;
  blank(size: number, rule: string): Generated.Board;
  generate(order: Generated.Order): Generated.Board;
  check(source: string): Solutions;
  start(request: Generated.Request, changes: Generated.Change[]): Generated.Frame;
  advance(iterations: number): Generated.Frame;
  examine(): Generated.Frame;
  /** `null` if the value can hold only from the start of a run. */
  retune(name: string, value: string): Generated.Frame | null;
  diagnose(): Generated.Explanation;
  trace(): string;
  lap(request: Generated.Request): Generated.Lap;
}

/** A worker's first message. One that is given code seals itself off before it runs any. */
export interface Setup {
  engine: WebAssembly.Module | ArrayBuffer;
  code?: Sources;
}

export interface Question {
  name: keyof Calls;
  values: unknown[];
}

export interface Fault {
  error: string;
  /** After a crash the engine's memory cannot be trusted. */
  isCrash: boolean;
  /** The visitor's operator that is to blame, and the line of its code. */
  slot?: Slot;
  line?: number;
}

export type Reply = { value: unknown } | Fault;
