// The worker's side: one message brings the engine, and each other one is a question.

import * as engine from "../../generated/evodoku_engine.js";
import * as press from "../../generated/evodoku_press.js";
import { CodeError, Operator } from "../code/operator";
import { seal } from "../code/sandbox";
import { SLOTS, type Slot } from "../code/slots";
import { labCalls } from "./lab-calls";
import type { Change, Commission, Frame, Question, Reply, Request, Setup } from "./types";

let session: engine.Session | undefined;
let evolution: engine.PuzzleEvolution | undefined;
const called = new Set<Slot>();

function withCalled(frame: engine.Frame): Frame {
  return { ...frame, called: [...called] };
}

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
  describe: engine.describe,
  read: engine.read,
  edit: engine.edit,
  blank: engine.blank,
  generate: engine.generate,
  check: engine.check,
  start: (request: Request, changes: Change[]) => {
    session = new engine.Session(request, changes);
    return withCalled(session.advance(0));
  },
  advance: (iterations: number) => withCalled(running().advance(iterations)),
  examine: () => withCalled(running().examine()),
  retune: (name: string, value: string) => {
    const frame = running().retune(name, value);
    return frame && withCalled(frame);
  },
  diagnose: () => running().diagnose(),
  trace: () => running().trace(),
  order: (commission: Commission) => {
    evolution = new engine.PuzzleEvolution(commission);
  },
  evolve: (seconds: number) => evolving().advance(seconds),
  deliver: () => evolving().finish(),
  ...labCalls,
  // Only a worker that was given the press can answer these.
  render: press.render,
  missingLetters: press.missingLetters,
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

function setUp({ moduleName, module, code }: Setup): void {
  const glue = moduleName === "engine" ? engine : press;
  glue.initSync({ module });
  if (code !== undefined) {
    seal();
    // `web/engine/src/code.rs` calls this just before it first needs the operator.
    const startOperator = (slot: Slot, board: string, seed: number): Operator => {
      called.add(slot);
      return new Operator(slot, code[slot] ?? "", board, seed);
    };
    Object.assign(self, { startOperator });
  }
}

/** The questions that have come before the engine has. */
let early: Question[] | undefined = [];

self.onmessage = ({ data }: MessageEvent<Setup | Question>): void => {
  if (!("name" in data)) {
    setUp(data);
    early?.forEach((question) => post(reply(question)));
    early = undefined;
  } else if (early !== undefined) {
    early.push(data);
  } else {
    post(reply(data));
  }
};
