// One breeding or one move of the paused run.

import { drawBoard } from "../board/canvas";
import { byId, holdInPlace, make, onClick, withCode } from "../dom";
import type { Board, Frame, Method, Slide } from "../engine/types";
import type { Player } from "../player";
import { keepDrawn } from "../theme";
import { ofBreeding, ofMove, type Showing } from "./findings";
import { term } from "./glossary";

function isSolvedAtOnce(frame: Frame | undefined): boolean {
  return frame?.result?.status === "solved" && frame.iteration === 0;
}

/** What the microscope says while it has no step to show. */
function noteOn(frame: Frame | undefined, { hasMicroscope, iteration }: Method): string {
  if (!hasMicroscope) {
    return "This method has no microscope.";
  }
  if (isSolvedAtOnce(frame)) {
    return frame?.evaluations === 0
      ? `Presolve has solved this puzzle by logic, so there is no ${iteration} to look at.`
      : `The search has hit on the solution before its first ${iteration}, so there is none to look at.`;
  }
  if (frame?.result) {
    return frame.iteration === 0
      ? `The run has ended before its first ${iteration}, so there is none to look at.`
      : "The run has ended. Press Reset and then Step, to go through it from the start.";
  }
  return "Press Pause or Step to see one real breeding of this run, or one move of a local search.";
}

export class Microscope {
  private readonly view = byId("slide");
  private readonly another = byId("another", HTMLButtonElement);
  private board: Board | undefined;
  private slide: Slide | null | undefined;
  private childNumber = 0;
  private note = "";

  constructor(tryHarder: () => void) {
    onClick("harder-puzzle", tryHarder);
    onClick("another", () => {
      holdInPlace(this.another);
      this.childNumber += 1;
      this.draw();
    });
    keepDrawn(this.view, () => this.draw());
  }

  show(board: Board, { frame, phase }: Player, method: Method): void {
    const slide = phase === "running" ? null : (frame?.slide ?? null);
    const note = noteOn(frame, method);
    byId("harder-puzzle").hidden = !(method.hasMicroscope && isSolvedAtOnce(frame));
    if (slide !== this.slide || note !== this.note) {
      this.note = note;
      this.board = board;
      this.slide = slide;
      this.childNumber = 0;
      this.draw();
    }
  }

  private draw(): void {
    const { board, slide } = this;
    this.another.disabled = slide?.kind !== "breedings" || slide.children.length < 2;
    if (board === undefined || !slide || slide.kind === "empty") {
      this.view.replaceChildren(
        make("p", { className: "help" }, slide?.kind === "empty" ? slide.reason : this.note),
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
    const words = findings.flatMap(([heading, text]) => [
      make("dt", {}, term(heading)),
      make("dd", {}, ...withCode(text)),
    ]);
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
