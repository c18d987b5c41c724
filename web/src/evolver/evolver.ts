// The dialog in which a visitor orders a puzzle, and watches it evolve.

import { drawBoard } from "../board/canvas";
import { Chart, type Data } from "../chart";
import { attempt, byId, onClick, setText } from "../dom";
import { Cancelled } from "../engine/cancelled";
import type { Engine } from "../engine/client";
import type { Board, Catalogue, Commission, Generation } from "../engine/types";
import { keepDrawn } from "../theme";
import { capitalised, counted } from "../words";
import { commandFor, OrderForm } from "./form";
import { PatternPad } from "./pattern";

/** The time between two pictures, in seconds. */
const FRAME = 0.08;

export class Evolver {
  private readonly dialog = byId("evolver", HTMLDialogElement);
  private readonly canvas = byId("evolve-canvas", HTMLCanvasElement);
  private readonly error = byId("evolve-error");
  private readonly chart = new Chart(byId("evolve-chart"));
  private readonly pad = new PatternPad(byId("pattern"), () => this.reset());
  private readonly form: OrderForm;
  private shown: Board | undefined;
  /** By cell: whether its given is new since the picture before. */
  private ringed: boolean[] = [];
  private result: Board | undefined;
  /** The evolution under way. Any other that is still waiting for something must end. */
  private current: { isToStop: boolean } | undefined;

  /** `engine` is its own, as an evolution may have to be cancelled. */
  constructor(
    catalogue: Catalogue,
    private readonly engine: Engine,
    use: (board: Board) => void,
  ) {
    this.form = new OrderForm(catalogue, () => this.reset());
    keepDrawn(this.canvas, () => this.draw());
    onClick("open-evolver", () => {
      this.dialog.showModal();
      if (this.result === undefined) {
        this.reset();
      }
    });
    onClick("close-evolver", () => this.dialog.close());
    onClick("clear-pattern", () => this.pad.clear());
    onClick("take-evolved", () => {
      if (this.result !== undefined) {
        use(this.result);
        this.dialog.close();
      }
    });
    byId("order-form").addEventListener("submit", (event) => {
      event.preventDefault();
      this.startOrStop();
    });
    this.dialog.addEventListener("close", () => this.abandon());
  }

  private abandon(): void {
    if (this.current !== undefined) {
      this.current = undefined;
      this.engine.cancel();
    }
    setText(byId("evolve"), "Evolve");
  }

  /** Forgets all that was shown of the last evolution. */
  private clear(): void {
    this.abandon();
    this.setResult(undefined, "");
    setText(byId("evolve-count"), "");
    setText(byId("evolve-command"), "");
    byId("evolve-chart").hidden = true;
  }

  /** Shows the empty board of the order as it now stands. */
  private reset(): void {
    this.clear();
    this.pad.resize(this.form.size);
    // The regions of a jigsaw are not known before it evolves.
    const rule = this.form.rule === "jigsaw" ? "latin" : this.form.rule;
    attempt(this.error, async () => this.show(await this.engine.ask("blank", this.form.size, rule), false));
  }

  private startOrStop(): void {
    if (this.current !== undefined) {
      this.current.isToStop = true;
      setText(byId("evolve"), "Stopping…");
      return;
    }
    const commission = this.form.commission(this.pad.drawing());
    if (commission === undefined) {
      return;
    }
    this.clear();
    const own = { isToStop: false };
    this.current = own;
    setText(byId("evolve"), "Stop");
    attempt(this.error, () =>
      this.evolve(commission, own).finally(() => this.current === own && this.abandon()),
    );
  }

  private async evolve(commission: Commission, own: { isToStop: boolean }): Promise<void> {
    await this.engine.ask("order", commission);
    const course: Generation[] = [];
    while (!own.isToStop && !course.at(-1)?.isOver) {
      const isSlow = !this.form.isAnAim && byId("evolve-slowly", HTMLInputElement).checked;
      const pause = new Promise((resolve) => setTimeout(resolve, isSlow ? 1000 * FRAME : 0));
      const generation = await this.engine.ask("evolve", isSlow ? 0 : FRAME);
      course.push({ ...generation, leader: null });
      this.showCourse(course);
      this.show(generation.leader ?? this.shown, true);
      await pause;
      if (this.current !== own) {
        throw new Cancelled();
      }
    }
    const { board, summary, meetsTheOrder } = await this.engine.ask("deliver");
    this.show(board, false);
    this.setResult(
      board,
      `${meetsTheOrder ? "It has" : "The order is not met. The best so far has"} ${summary}.`,
    );
    setText(byId("evolve-command"), commandFor(commission));
  }

  private setResult(board: Board | undefined, words: string): void {
    this.result = board;
    byId("take-evolved", HTMLButtonElement).disabled = board === undefined;
    setText(byId("evolve-result"), words);
  }

  private showCourse(course: Generation[]): void {
    const latest = course.at(-1);
    if (latest === undefined) {
      return;
    }
    const data: Data = [
      course.map(({ generation }) => generation),
      course.map(({ best }) => best ?? null),
      course.map(({ mean }) => mean ?? null),
    ];
    byId("evolve-chart").hidden = false;
    this.chart.show(
      { title: capitalised(latest.measure), lines: ["best", "parents"], across: "generation" },
      data,
    );
    setText(
      byId("evolve-count"),
      `${counted(latest.generation, "generation")}, ${counted(latest.evaluations, "puzzle")} scored`,
    );
  }

  private show(board: Board | undefined, marksNews: boolean): void {
    const before = this.shown?.givens ?? [];
    this.ringed =
      board?.givens.map((given, cell) => marksNews && given !== 0 && given !== before[cell]) ?? [];
    this.shown = board;
    this.draw();
  }

  private draw(): void {
    if (this.shown !== undefined) {
      drawBoard(this.canvas, this.shown, { cells: this.shown.givens, ringed: this.ringed });
    }
  }
}
