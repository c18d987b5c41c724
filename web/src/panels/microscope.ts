// One breeding or one move of the paused run.

import { drawBoard, type Picture } from "../board/canvas";
import { byId, make, onClick } from "../dom";
import type { Board, Child, Move, Slide } from "../engine/types";
import { onThemeChange } from "../theme";
import { capitalised, cellName, counted, inFull } from "../words";

/** As the canvas marks the cells of each parent. */
const SHAPES = ["●", "■", "▲"];
const MOST_CELLS_NAMED = 6;

interface Exhibit {
  caption: string;
  picture: Picture;
}

interface Showing {
  exhibits: Exhibit[];
  /** Each has a heading and its words. */
  findings: [string, string][];
}

function differing(before: number[], after: number[]): boolean[] {
  return after.map((value, cell) => value !== before[cell]);
}

/** `r1c2 5 → 7, r1c3 7 → 5`. */
function listChanges(board: Board, before: number[], after: number[]): string {
  const symbol = (value = 0): string => board.symbols[value - 1] ?? "blank";
  const cells = [...after.keys()].filter((cell) => before[cell] !== after[cell]);
  const change = (cell: number): string =>
    `${cellName(cell, board.size)}\u00a0${symbol(before[cell])}\u00a0→\u00a0${symbol(after[cell])}`;
  const named = cells.slice(0, MOST_CELLS_NAMED).map(change).join(", ");
  const rest = cells.length - MOST_CELLS_NAMED;
  return `${counted(cells.length, "cell")}, ringed: ${named}${rest > 0 ? ` and ${inFull(rest)} more` : ""}.`;
}

function crossoverInWords(child: Child): string {
  const first = child.parents[0];
  if (first === undefined || !differing(first.cells, child.crossed).includes(true)) {
    return `None this time: the child starts as a copy of the ${first?.role}.`;
  }
  const shares = child.parents.map(({ role }, parent) => {
    const taken = child.sources.filter((source) => source === parent).length;
    return `${counted(taken, "cell")} from the ${role}\u00a0${SHAPES[parent]}`;
  });
  return `Where the parents differ, the child takes ${shares.join(" and ")}.`;
}

function fateInWords({ fitness, survives, rival }: Child): string {
  const own = `Its fitness is ${inFull(fitness)}`;
  if (rival === null) {
    return survives
      ? `Survives. ${own}, and it joins the next generation.`
      : `Dies. ${own}, and it is not chosen.`;
  }
  const [role, toBeat] = rival;
  const contest = `${own}, against ${inFull(toBeat)} for the ${role}`;
  if (!survives) {
    return `Dies. ${contest}. Lower is better, so the ${role} keeps the place.`;
  }
  const why =
    fitness > toBeat ? "It is worse, but takes the place by luck." : "It is no worse, and takes the place.";
  return `Survives. ${contest}. ${why}`;
}

/** A child of the encoding `built`. Its marks are in the order of `SHAPES`. */
function ofBuild(child: Child): Showing {
  const marked = ["inherited", "forced", "guessed"];
  const cellsThatAre = (origin: string): string =>
    counted(child.origins.filter((other) => other === origin).length, "cell");
  const sources = child.origins.map((origin) => (marked.includes(origin) ? marked.indexOf(origin) : null));
  const handedOver = child.crossed.filter((value, cell) => value !== 0 && child.origins[cell] !== "given");
  const parents = child.parents.map(({ role, cells }) => ({ caption: capitalised(role), picture: { cells } }));
  return {
    exhibits: [
      ...parents,
      { caption: "After crossover", picture: { cells: child.crossed } },
      { caption: "Child", picture: { cells: child.cells, sources } },
    ],
    findings: [
      ["Crossover", `The parents hand over ${counted(handedOver.length, "value")}. Mutation may forget some.`],
      [`Inherited ${SHAPES[0]}`, `${cellsThatAre("inherited")}, placed in a random order.`],
      [`Forced ${SHAPES[1]}`, `${cellsThatAre("forced")}, each a single when it was placed.`],
      [`Guessed ${SHAPES[2]}`, `${cellsThatAre("guessed")}. ${cellsThatAre("blank")} ran out of candidates.`],
      ["Survival", fateInWords(child)],
    ],
  };
}

function ofBreeding(board: Board, child: Child): Showing {
  if (child.origins.length > 0) {
    return ofBuild(child);
  }
  const mutated = differing(child.crossed, child.cells);
  const parents = child.parents.map(({ role, cells }, parent) => ({
    caption: child.parents.length > 1 ? `${capitalised(role)} ${SHAPES[parent]}` : capitalised(role),
    picture: { cells, sources: child.sources.map((source) => (source === parent ? source : null)) },
  }));
  const sources = child.sources.map((source, cell) => (mutated[cell] ? null : source));
  const picture = { cells: child.cells, sources, ringed: mutated };
  return {
    exhibits: [...parents, { caption: "Child", picture }],
    findings: [
      ["Crossover", crossoverInWords(child)],
      [
        "Mutation",
        mutated.includes(true) ? listChanges(board, child.crossed, child.cells) : "None this time.",
      ],
      ["Survival", fateInWords(child)],
    ],
  };
}

function ofMove(board: Board, { before, after, refused, reason }: Move): Showing {
  const ringed = differing(before.cells, after.cells);
  const effect = before.fitness === after.fitness ? "stays at" : `goes from ${inFull(before.fitness)} to`;
  const findings: [string, string][] = [
    ["Move", listChanges(board, before.cells, after.cells)],
    ["Why", `Fitness ${effect} ${inFull(after.fitness)}. ${reason}`],
  ];
  if (refused > 0) {
    findings.push([
      "Before it",
      `The search tried ${counted(refused, "other move")}, and stayed where it was.`,
    ]);
  }
  const exhibits = [
    { caption: "Before", picture: { ...before, ringed } },
    { caption: "After", picture: { ...after, ringed } },
  ];
  return { exhibits, findings };
}

export class Microscope {
  private readonly view = byId("slide", HTMLElement);
  private readonly another = byId("another", HTMLButtonElement);
  private board: Board | undefined;
  private slide: Slide | null | undefined;
  private childNumber = 0;

  constructor() {
    onClick("another", () => {
      this.childNumber += 1;
      this.draw();
    });
    addEventListener("resize", () => this.draw());
    onThemeChange(() => this.draw());
  }

  show(board: Board, slide: Slide | null): void {
    if (slide !== this.slide) {
      this.board = board;
      this.slide = slide;
      this.childNumber = 0;
      this.draw();
    }
  }

  private draw(): void {
    const { board, slide } = this;
    this.another.hidden = slide?.kind !== "breedings" || slide.children.length < 2;
    if (board === undefined || !slide || slide.kind === "empty") {
      const invitation =
        "Press Pause or Step to see one real breeding of this run, or one move of a local search.";
      this.view.replaceChildren(
        make("p", { className: "help" }, slide?.kind === "empty" ? slide.reason : invitation),
      );
    } else if (slide.kind === "move") {
      this.exhibit(board, ofMove(board, slide));
    } else {
      const child = slide.children[this.childNumber % slide.children.length];
      if (child !== undefined) {
        this.exhibit(board, ofBreeding(board, child));
      }
    }
  }

  private exhibit(board: Board, { exhibits, findings }: Showing): void {
    const grids = make("div", { className: "exhibits" });
    const words = findings.flatMap(([heading, text]) => [make("dt", {}, heading), make("dd", {}, text)]);
    this.view.replaceChildren(grids, make("dl", { className: "findings" }, ...words));
    const hung = exhibits.map(({ caption, picture }) => {
      const canvas = make("canvas", { role: "img", ariaLabel: `${caption}, as a grid` });
      grids.append(make("figure", {}, make("figcaption", {}, caption), canvas));
      return { canvas, picture };
    });
    // A canvas knows its size only once all of them are in the page.
    for (const { canvas, picture } of hung) {
      drawBoard(canvas, board, picture);
    }
  }
}
