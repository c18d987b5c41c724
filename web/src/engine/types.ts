// What crosses to and from the engine. Most of these types are generated from those in `web/engine/src/`.

import type { check, Frame as EngineFrame, Request } from "../../generated/evodoku_engine";
import type { Slot, Sources } from "../code/slots";

export type * from "../../generated/evodoku_engine";

/** A method with its parameters. An empty text stands for the default. */
export type Setting = Pick<Request, "method" | "preset" | "presolve" | "params">;

export type Solutions = ReturnType<typeof check>;

/** A run at one moment, with the visitor's operators that it has called so far. */
export type Frame = EngineFrame & { called: Slot[] };

/** The engine does all but PDF and PNG, which the press draws. */
export type ModuleName = "engine" | "press";

export interface Program {
  name: ModuleName;
  module: WebAssembly.Module;
  /** A compiled module cannot be sent to another origin, so a sandbox compiles these itself. */
  bytes: ArrayBuffer;
}

/** What a worker needs before it can answer. One that is given code seals itself off before it runs any. */
export interface Setup {
  moduleName: ModuleName;
  module: WebAssembly.Module | ArrayBuffer;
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
