// Where the page starts, once `boot/` has unpacked it.

import { App } from "./app";
import { compile, Engine } from "./engine/client";
import type { Catalogue } from "./engine/types";
import { startGlossary } from "./panels/glossary";
import { startTheme } from "./theme";

/** `bundle.mjs` fills this in. */
declare const CATALOGUE: Catalogue;

export function start(engine: Promise<ArrayBuffer>, unpackPress: () => Promise<ArrayBuffer>): void {
  const program = compile("engine", engine);
  startTheme();
  startGlossary();
  void new App({ catalogue: CATALOGUE, program, unpackPress, desk: new Engine(program) }).start();
}
