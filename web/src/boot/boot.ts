// All of the page's script that is not packed. It shows a first board, and unpacks the rest.

import { readLink } from "../address";
import { drawBoard } from "../board/canvas";
import { byId, showError } from "../dom";
import type { Board } from "../engine/types";
import type * as Main from "../main";
import { applyTheme } from "../theme";
import { unpackUpTo } from "./parts";

/** `bundle.mjs` fills this in. */
declare const OPENING_BOARD: Board;

async function boot(): Promise<void> {
  const part = unpackUpTo("engine");
  const script = part("app");
  const engine = part("engine");
  applyTheme();
  if (readLink(location.hash).request.puzzle === OPENING_BOARD.source) {
    drawBoard(byId("board", HTMLCanvasElement), OPENING_BOARD, { cells: OPENING_BOARD.givens });
  }
  const main = globalThis.eval(`${new TextDecoder().decode(await script)};bundled`) as typeof Main;
  main.start(engine, () => unpackUpTo("press")("press"));
}

boot().catch((error: unknown) => showError(byId("error"), error));
