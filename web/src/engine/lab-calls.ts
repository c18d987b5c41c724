// What a worker can be asked about a plan. `web/engine/src/lab.rs` says what each call does.

import * as engine from "../../generated/evodoku_engine.js";

let ownBooks: engine.Books | undefined;
let ownPerformer: engine.Performer | undefined;

const books = (): engine.Books => (ownBooks ??= new engine.Books());
const performer = (): engine.Performer => (ownPerformer ??= new engine.Performer());

/** Performs the first of `tasks`, and goes on for so many milliseconds. */
function perform(tasks: string[], milliseconds: number): engine.DoneRuns {
  const end = performance.now() + milliseconds;
  const done: engine.DoneRuns = [];
  for (const task of tasks) {
    done.push(...performer().perform(task));
    if (performance.now() > end) {
      break;
    }
  }
  return done;
}

export const labCalls = {
  studies: engine.studies,
  checksum: engine.checksum,
  readPlan: engine.readPlan,
  editPlan: engine.editPlan,
  planFor: engine.planFor,

  setFile: (name: string, contents: Uint8Array | undefined) => books().setFile(name, contents),
  openZip: (zip: Uint8Array) => books().open(zip),
  closeZip: () => books().close(),
  follow: (text: string, code: engine.OwnCode) => books().follow(text, code),

  shelvesToRestore: () => books().shelvesToRestore(),
  add: (runs: engine.DoneRuns) => books().add(runs),
  rewind: () => books().rewind(),
  take: (most: number) => books().take(most),
  sample: (most: number) => books().sample(most),
  status: () => books().status(),
  perform,
  tryOut: (task: string, seconds: number) => performer().tryOut(task, seconds),

  results: (withCourses: boolean) => books().results(withCourses),
  exhibits: () => books().exhibits(),
  contents: () => books().contents(),
  endings: (setting: number, puzzle: number) => books().endings(setting, puzzle),
  replay: (setting: number, puzzle: number, seed: number) => books().replay(setting, puzzle, seed),
  report: () => books().report(),
  file: (name: string) => books().file(name),
  attach: (name: string, contents: Uint8Array) => books().attach(name, contents),
  zip: () => books().zip(),
};
