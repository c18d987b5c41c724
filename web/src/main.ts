// Where the page starts.

import { App } from "./app";
import { attempt, byId } from "./dom";
import { compileEngine, Engine } from "./engine/client";
import { startTheme } from "./theme";

startTheme();
attempt(byId("error", HTMLElement), async () => {
  const module = await compileEngine().catch(() => {
    throw new Error(
      "This browser cannot run the engine, which needs WebAssembly with SIMD. Try a newer one.",
    );
  });
  const desk = new Engine(module);
  const app = new App(module, desk, await desk.ask("catalogue"));
  app.openAddress();
  addEventListener("hashchange", () => app.openAddress());
});
