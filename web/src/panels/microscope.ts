// One breeding or one move of the paused run.

import { drawBoard } from "../board/canvas";
import { byId, holdInPlace, make, onClick } from "../dom";
import type { Board, Slide } from "../engine/types";
import type { Player } from "../player";
import { keepDrawn } from "../theme";
import { ofBreeding, ofMove, type Showing } from "./findings";
import { term } from "./glossary";

export class Microscope {
  private readonly view = byId("slide");
  private readonly another = byId("another", HTMLButtonElement);
  private board: Board | undefined;
  private slide: Slide | null | undefined;
  private childNumber = 0;
  private hasMicroscope = true;

  constructor() {
    onClick("another", () => {
      holdInPlace(this.another);
      this.childNumber += 1;
      this.draw();
    });
    keepDrawn(this.view, () => this.draw());
  }

  show(board: Board, { frame, phase }: Player): void {
    const slide = phase === "running" ? null : (frame?.slide ?? null);
    const hasMicroscope = frame?.hasMicroscope ?? true;
    if (slide !== this.slide || hasMicroscope !== this.hasMicroscope) {
      this.hasMicroscope = hasMicroscope;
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
      const invitation = this.hasMicroscope
        ? "Press Pause or Step to see one real breeding of this run, or one move of a local search."
        : "This method has no microscope.";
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
    const words = findings.flatMap(([heading, text]) => [
      make("dt", {}, term(heading)),
      make("dd", {}, text),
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
