// The board, and the words under it that say how the run stands.

import { drawBoard, type Picture } from "../board/canvas";
import { byId, setText } from "../dom";
import type { Board, Ending, Frame, Method } from "../engine/types";
import type { Phase } from "../player";
import { onThemeChange } from "../theme";
import { capitalised, counted, duration, inFull } from "../words";

const ENDINGS = new Map([
  ["solved", "Solved, and verified"],
  ["exhausted", "This puzzle has no solution"],
  ["clash", "The givens clash"],
  ["evaluations", "Not solved: the budget is spent"],
  ["iterations", "Not solved: the limit on iterations is reached"],
  ["stuck", "Not solved: the search has no move left"],
]);

function endingInWords({ status, stop, message }: Ending, frame: Frame): string {
  const headline = ENDINGS.get(stop) ?? capitalised(status);
  if (stop === "solved" && frame.evaluations === 0) {
    return `${headline}. Logic did it all, and left nothing to search.`;
  }
  return message === null ? `${headline}.` : `${headline}. ${capitalised(message)}.`;
}

/** A metaheuristic that works on partial grids has a conflict in each cell that it has left blank. */
function pictureOf(frame: Frame, method: Method): Picture {
  const showsBlanks = method.isMetaheuristic && frame.iteration > 0;
  const clashing = frame.clashing.map((clashes, cell) => clashes || (showsBlanks && frame.cells[cell] === 0));
  return { ...frame, clashing };
}

export class Stage {
  private readonly canvas = byId("board", HTMLCanvasElement);
  private readonly result = byId("result", HTMLElement);
  private board: Board | undefined;
  private picture: Picture = { cells: [] };

  constructor() {
    new ResizeObserver(() => this.draw()).observe(this.canvas);
    onThemeChange(() => this.draw());
  }

  show(board: Board, frame: Frame | undefined, phase: Phase, method: Method): void {
    this.board = board;
    this.picture = frame ? pictureOf(frame, method) : { cells: board.givens, clashing: board.clashing };
    this.draw();

    const givens = board.givens.filter((value) => value !== 0).length;
    const about = `${board.size}×${board.size}, ${board.rules}, ${counted(givens, "given")}`;
    setText(byId("puzzle-name", HTMLElement), board.name);
    setText(byId("puzzle-about", HTMLElement), about);
    this.canvas.ariaLabel = frame
      ? `The best grid, with ${counted(frame.conflicts, "conflict")}`
      : `The puzzle: ${about}`;
    byId("agreement-key", HTMLElement).hidden = frame !== undefined && frame.agreement === null;

    setText(byId("iteration-name", HTMLElement), `${capitalised(method.iteration)}s`);
    setText(byId("iterations", HTMLElement), inFull(frame?.iteration ?? 0));
    setText(byId("evaluations", HTMLElement), inFull(frame?.evaluations ?? 0));
    setText(byId("conflicts", HTMLElement), frame ? inFull(frame.conflicts) : "–");
    setText(byId("seconds", HTMLElement), duration(frame?.seconds ?? 0));
    this.showResult(frame, phase);
  }

  describe(cell: number): string {
    const { cells, clashing, agreement } = this.picture;
    const words = [this.board?.symbols[(cells[cell] ?? 0) - 1] ?? "blank"];
    if (this.board?.givens[cell]) {
      words.push("given");
    } else if (agreement) {
      words.push(`${agreement[cell]}% agree`);
    }
    if (clashing?.[cell]) {
      words.push("in conflict");
    }
    return words.join(", ");
  }

  private showResult(frame: Frame | undefined, phase: Phase): void {
    const data = this.result.dataset;
    if (frame?.result) {
      data.evaluations = String(frame.evaluations);
      data.status = frame.result.status;
      setText(this.result, endingInWords(frame.result, frame));
      return;
    }
    delete data.status;
    delete data.evaluations;
    const inWords = {
      ready: "Ready. Press Run.",
      running: "Searching…",
      paused: "Paused: see the microscope.",
      ended: "",
    };
    setText(this.result, inWords[phase]);
  }

  private draw(): void {
    if (this.board !== undefined) {
      drawBoard(this.canvas, this.board, this.picture);
    }
  }
}
