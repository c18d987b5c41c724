// Where the page starts.

import { App } from "./app";
import { attempt, byId } from "./dom";
import { compileEngine, Engine } from "./engine/client";
import { startGlossary } from "./panels/glossary";
import { startTheme } from "./theme";

startTheme();
startGlossary();
attempt(byId("error"), async () => {
  const program = await compileEngine().catch(() => {
    throw new Error(
      "This browser cannot run the engine, which needs WebAssembly with SIMD. Try a newer one.",
    );
  });
  const desk = new Engine(program);
  const app = new App(program, desk, await desk.ask("catalogue"));
  app.openAddress();
  addEventListener("hashchange", () => app.openAddress());
});
