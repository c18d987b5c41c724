// What crosses to and from the engine. Most of these types are generated from those in `web/engine/src/`.

import type { check, Request } from "../../generated/evodoku_engine";
import type { Slot, Sources } from "../code/slots";

export type * from "../../generated/evodoku_engine";

/** A method with its parameters. An empty text stands for the default. */
export type Setting = Pick<Request, "method" | "preset" | "presolve" | "params">;

export type Solutions = ReturnType<typeof check>;

/** A worker's first message. One that is given code seals itself off before it runs any. */
export interface Setup {
  engine: WebAssembly.Module | ArrayBuffer;
  code?: Sources;
}

export interface Question {
  /** That of one of the calls in `worker.ts`. */
  name: string;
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
