// The board, and the words beside it that say how the run stands.

import { drawBoard, type Picture } from "../board/canvas";
import { byId, make, onClick, setText } from "../dom";
import type { Engine } from "../engine/client";
import type { Board, Ending, Frame, Method, Solutions } from "../engine/types";
import type { Player } from "../player";
import { keepDrawn } from "../theme";
import { capitalised, cellName, counted, duration, inFull, inPageWords } from "../words";

const ENDINGS = new Map([
  ["solved", "Solved, and verified"],
  ["exhausted", "This puzzle has no solution"],
  ["clash", "The givens clash"],
  ["evaluations", "Not solved: the budget is spent"],
  ["iterations", "Not solved: the limit on iterations is reached"],
  ["stuck", "Not solved: the search has no move left"],
]);

const VERDICTS: Record<Solutions, string> = {
  one: "one solution",
  several: "several solutions",
  none: "no solution",
  unknown: "too hard to check",
};

/** The pixels that a cell needs for its value, and for the sum of a cage too. */
const ROOMY_CELL = 30;
const ROOMY_CAGE_CELL = 52;

function endingInWords({ status, stop, message, evaluations }: Ending, frame: Frame): string {
  const headline = ENDINGS.get(stop) ?? capitalised(status);
  if (stop === "solved" && frame.evaluations === 0) {
    return `${headline}. Logic did it all, and left nothing to search.`;
  }
  const sentences = [headline];
  if (evaluations < frame.evaluations) {
    sentences.push(
      `The first solution took ${counted(evaluations, "evaluation")}, and the search then went on`,
    );
  }
  if (message !== null) {
    sentences.push(capitalised(inPageWords(message)));
  }
  return `${sentences.join(". ")}.`;
}

function stateInWords({ phase, frame, isBusy }: Player, method: Method, hasCode: boolean): string {
  if (isBusy) {
    return hasCode
      ? "Your code is slow, or in an endless loop. Pause stops it."
      : `Working on one long ${method.iteration}…`;
  }
  if (phase === "paused") {
    return frame?.slide && frame.slide.kind !== "empty" ? "Paused: see the microscope." : "Paused.";
  }
  return phase === "running" ? "Searching…" : "Ready. Press Run.";
}

/** A metaheuristic that works on partial grids is stuck at each cell that it has left blank. */
function pictureOf(frame: Frame, method: Method): Picture {
  const marksBlanks = method.isMetaheuristic && frame.iteration > 0;
  const hasAll = frame.listed.length === frame.conflicts;
  const links = hasAll ? frame.listed.flatMap(({ cells }) => (cells === null ? [] : [cells])) : [];
  return { ...frame, marksBlanks, links };
}

export class Stage {
  private readonly canvas = byId("board", HTMLCanvasElement);
  private readonly result = byId("result");
  private readonly counting = byId("counting", HTMLDetailsElement);
  private board: Board | undefined;
  private frame: Frame | undefined;
  private picture: Picture = { cells: [] };
  private checked = "";

  /** `checker` counts the solutions of each puzzle, in the background. */
  constructor(private readonly checker: Engine) {
    keepDrawn(this.canvas, () => this.draw());
    this.counting.addEventListener("toggle", () => this.listConflicts());
    onClick("enlarge", () => {
      const isLarge = document.body.classList.toggle("enlarged");
      setText(byId("enlarge"), isLarge ? "Shrink" : "Enlarge");
      byId("enlarge").scrollIntoView({ block: "nearest" });
    });
  }

  show(board: Board, player: Player, method: Method, hasCode: boolean): void {
    const frame = player.frame;
    this.board = board;
    this.frame = frame;
    this.picture = frame ? pictureOf(frame, method) : { cells: board.givens, clashing: board.clashing };
    this.draw();
    this.check(board);

    const givens = board.givens.filter((value) => value !== 0).length;
    const about = `${board.size}×${board.size}, ${board.rules}, ${counted(givens, "given")}`;
    const cell = board.labels.some((label) => label !== "") ? ROOMY_CAGE_CELL : ROOMY_CELL;
    document.body.style.setProperty("--roomy-board", `${cell * board.size}px`);
    setText(byId("puzzle-name"), board.name);
    setText(byId("puzzle-about"), about);
    setText(byId("board-caption"), frame ? "The best so far" : "The puzzle");
    this.canvas.ariaLabel = frame
      ? `The best grid so far, with ${counted(frame.conflicts, "conflict")}`
      : `The puzzle: ${about}`;
    byId("agreement-key").hidden = frame !== undefined && frame.agreement === null;

    this.showFigures(frame, method);
    const data = this.result.dataset;
    if (frame?.result) {
      data.evaluations = String(frame.result.evaluations);
      data.status = frame.result.status;
      setText(this.result, endingInWords(frame.result, frame));
    } else {
      delete data.status;
      delete data.evaluations;
      setText(this.result, stateInWords(player, method, hasCode));
    }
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

  private showFigures(frame: Frame | undefined, method: Method): void {
    const fitness = frame?.fitness ?? null;
    setText(byId("iteration-name"), `${capitalised(method.iteration)}s`);
    setText(byId("iterations"), inFull(frame?.iteration ?? 0));
    setText(byId("evaluations"), inFull(frame?.evaluations ?? 0));
    setText(byId("conflicts"), frame ? inFull(frame.conflicts) : "–");
    setText(byId("blanks"), frame ? inFull(frame.blanks) : "–");
    setText(byId("best-fitness"), fitness === null ? "–" : inFull(fitness));
    setText(byId("seconds"), duration(frame?.seconds ?? 0));
    this.listConflicts();
  }

  private listConflicts(): void {
    const { board, frame } = this;
    if (board === undefined || !this.counting.open) {
      return;
    }
    const items = (frame?.listed ?? []).map(({ place, cells }) => {
      if (cells === null) {
        return make("li", {}, `${capitalised(place)} has the wrong sum.`);
      }
      const symbol = board.symbols[(frame?.cells[cells[0]] ?? 0) - 1];
      const names = cells.map((cell) => cellName(cell, board.size));
      return make("li", {}, `${capitalised(place)} has ${symbol} at ${names.join(" and again at ")}.`);
    });
    const rest = (frame?.conflicts ?? 0) - items.length;
    byId("conflict-list").replaceChildren(...items);
    setText(byId("conflict-rest"), rest > 0 ? `There are ${inFull(rest)} more.` : "");
  }

  private check(board: Board): void {
    if (board.source === this.checked) {
      return;
    }
    this.checked = board.source;
    this.showSolutions(undefined);
    if (this.checker.isBusy) {
      this.checker.cancel();
    }
    this.checker.ask("check", board.source).then(
      (solutions) => this.showSolutions(solutions),
      () => board.source === this.checked && this.showSolutions("unknown"),
    );
  }

  private showSolutions(solutions: Solutions | undefined): void {
    setText(byId("solutions"), solutions === undefined ? "checking…" : VERDICTS[solutions]);
    const warning = "This puzzle has no solution, so no search can end. Check the givens.";
    setText(byId("no-solution"), solutions === "none" ? warning : "");
  }

  private draw(): void {
    if (this.board !== undefined) {
      drawBoard(this.canvas, this.board, this.picture);
    }
  }
}
