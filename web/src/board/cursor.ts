// Typing into the grid: one text field lies over the chosen cell, and moves with the arrow keys.

import { byId } from "../dom";
import type { Board } from "../engine/types";
import { MARGIN } from "./canvas";

const BLANKS = ["", "0", "."];

interface Owner {
  /** A cell's value and state, in words. */
  describe(cell: number): string;
  setGiven(cell: number, value: number): void;
  complain(message: string): void;
}

export class Cursor {
  private readonly field = byId("cell", HTMLInputElement);
  private readonly canvas = byId("board", HTMLCanvasElement);
  private board: Board | undefined;
  private cell = 0;

  constructor(private readonly owner: Owner) {
    this.canvas.addEventListener("click", (event) => this.pointAt(event));
    this.field.addEventListener("keydown", (event) => this.press(event));
    this.field.addEventListener("input", () => this.take(this.field.value.trim()));
    this.field.addEventListener("focus", () => this.moveTo(this.cell));
  }

  follow(board: Board): void {
    const isResized = board.size !== this.board?.size;
    this.board = board;
    if (isResized) {
      this.moveTo(0);
    }
  }

  focus(): void {
    this.field.focus();
  }

  private pointAt(event: MouseEvent): void {
    const size = this.board?.size ?? 1;
    const side = (this.canvas.clientWidth - 2 * MARGIN) / size;
    const lineAt = (offset: number): number =>
      Math.max(0, Math.min(size - 1, Math.floor((offset - MARGIN) / side)));
    this.moveTo(lineAt(event.offsetY) * size + lineAt(event.offsetX));
    this.focus();
  }

  private press(event: KeyboardEvent): void {
    const size = this.board?.size ?? 1;
    const steps = new Map([
      ["ArrowLeft", -1],
      ["ArrowRight", 1],
      ["ArrowUp", -size],
      ["ArrowDown", size],
      ["Enter", 1],
      [" ", 1],
    ]);
    const step = steps.get(event.key);
    const isErasing = ["Backspace", "Delete"].includes(event.key) && this.field.value === "";
    if (step !== undefined) {
      event.preventDefault();
      this.moveTo(this.cell + step);
    } else if (isErasing) {
      this.owner.setGiven(this.cell, 0);
    }
  }

  private take(text: string): void {
    const symbols = (this.board?.symbols ?? []).map((symbol) => symbol.toUpperCase());
    const typed = text.toUpperCase();
    const value = symbols.indexOf(typed) + 1;
    if (value === 0 && !BLANKS.includes(typed)) {
      this.owner.complain(`“${text}” is no value here: they run from ${symbols[0]} to ${symbols.at(-1)}.`);
      this.field.select();
      return;
    }
    this.owner.setGiven(this.cell, value);
    // On a large board, a 1 may be the start of 12.
    const mayGoOn = symbols.some((symbol) => symbol !== typed && symbol.startsWith(typed));
    if (!mayGoOn) {
      this.field.value = "";
      this.moveTo(this.cell + 1);
    }
  }

  private moveTo(cell: number): void {
    const size = this.board?.size ?? 1;
    if (cell < 0 || cell >= size * size) {
      return;
    }
    const row = Math.floor(cell / size);
    const column = cell % size;
    this.cell = cell;
    this.field.value = "";
    this.field.ariaLabel = `Row ${row + 1}, column ${column + 1}: ${this.owner.describe(cell)}`;
    this.field.style.setProperty("--size", String(size));
    this.field.style.setProperty("--row", String(row));
    this.field.style.setProperty("--column", String(column));
  }
}
