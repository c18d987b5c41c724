// The worker's side: its first message is the compiled engine, and each later one is a question.

import * as engine from "../../generated/evodoku_engine.js";
import type { Calls, Question, Reply } from "./types";

let session: engine.Session | undefined;

function running(): engine.Session {
  if (session === undefined) {
    throw new Error("no run has started");
  }
  return session;
}

/** Each gives JSON. */
const calls: { [Name in keyof Calls]: (...values: Parameters<Calls[Name]>) => string } = {
  catalogue: () => engine.catalogue(),
  describe: (request) => engine.describe(JSON.stringify(request)),
  read: (bytes, name) => engine.read(bytes, name),
  edit: (source, givens) => engine.edit(source, Uint8Array.from(givens)),
  blank: (size) => engine.blank(size),
  generate: (order) => engine.generate(JSON.stringify(order)),
  start: (request, changes) => {
    session = new engine.Session(JSON.stringify(request), JSON.stringify(changes));
    return session.advance(0);
  },
  advance: (iterations) => running().advance(iterations),
  examine: () => running().examine(),
  retune: (name, value) => running().retune(name, value),
  trace: () => JSON.stringify(running().trace()),
  lap: (request) => engine.lap(JSON.stringify(request)),
};

function reply({ name, values }: Question): Reply {
  try {
    const call = calls[name] as (...values: unknown[]) => string;
    return { value: JSON.parse(call(...values)) };
  } catch (error) {
    // The engine's own messages are plain errors. Anything else comes from the browser.
    if (error instanceof Error && error.name === "Error") {
      return { error: error.message, isCrash: false };
    }
    return {
      error: "the engine has stopped, most likely because the browser has too little memory for this",
      isCrash: true,
    };
  }
}

self.onmessage = ({ data }: MessageEvent<WebAssembly.Module | Question>): void => {
  if (data instanceof WebAssembly.Module) {
    engine.initSync({ module: data });
  } else {
    self.postMessage(reply(data));
  }
};
