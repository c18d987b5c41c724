// The worker's side: its first message brings the engine, and each later one is a question.

import * as engine from "../../generated/evodoku_engine.js";
import { CodeError, Operator } from "../code/operator";
import { seal } from "../code/sandbox";
import { SLOTS, type Slot } from "../code/slots";
import type { Change, Commission, Question, Reply, Request, Setup } from "./types";

let session: engine.Session | undefined;
let evolution: engine.PuzzleEvolution | undefined;

function running(): engine.Session {
  if (session === undefined) {
    throw new Error("no run has started");
  }
  return session;
}

function evolving(): engine.PuzzleEvolution {
  if (evolution === undefined) {
    throw new Error("no evolution has started");
  }
  return evolution;
}

/** What a worker can be asked. */
const calls = {
  catalogue: engine.catalogue,
  describe: engine.describe,
  read: engine.read,
  edit: engine.edit,
  blank: engine.blank,
  generate: engine.generate,
  check: engine.check,
  lap: engine.lap,
  start: (request: Request, changes: Change[]) => {
    session = new engine.Session(request, changes);
    return session.advance(0);
  },
  advance: (iterations: number) => running().advance(iterations),
  examine: () => running().examine(),
  retune: (name: string, value: string) => running().retune(name, value),
  diagnose: () => running().diagnose(),
  trace: () => running().trace(),
  order: (commission: Commission) => {
    evolution = new engine.PuzzleEvolution(commission);
  },
  evolve: (seconds: number) => evolving().advance(seconds),
  deliver: () => evolving().finish(),
};

export type Calls = typeof calls;

function reply({ name, values }: Question): Reply {
  try {
    const call = calls[name as keyof Calls] as (...values: unknown[]) => unknown;
    return { value: call(...values) };
  } catch (error) {
    if (error instanceof CodeError) {
      return { error: error.message, isCrash: true, slot: error.slot, line: error.line };
    }
    // The engine's own messages are plain errors. Anything else comes from the browser.
    if (error instanceof Error && error.name === "Error") {
      const slot = SLOTS.find((slot) => error.message.startsWith(`the ${slot} \`yours\``));
      const message = slot === undefined ? error.message : error.message.replace(/^.*?`yours`/, "your code");
      return { error: message, isCrash: false, slot };
    }
    return {
      error: "the engine has stopped, most likely because the browser has too little memory for this",
      isCrash: true,
    };
  }
}

// Sealing takes `postMessage` away from the visitor's code.
const post = self.postMessage.bind(self);

self.onmessage = ({ data }: MessageEvent<Setup | Question>): void => {
  if ("name" in data) {
    post(reply(data));
    return;
  }
  engine.initSync({ module: data.engine });
  const code = data.code;
  if (code !== undefined) {
    seal();
    // `web/engine/src/code.rs` calls this.
    const startOperator = (slot: Slot, board: string, seed: number): Operator =>
      new Operator(slot, code[slot] ?? "", board, seed);
    Object.assign(self, { startOperator });
  }
};
