// Typing into the grid: one text field lies over the chosen cell. `typist.ts` says what each key does.

import { byId, onClick, setText } from "../dom";
import type { Board } from "../engine/types";
import { MARGIN } from "./canvas";
import { Typist } from "./typist";

interface Owner {
  /** `board` is the one that the typing began on. */
  setGivens(board: Board, givens: number[]): void;
  /** A cell's value and state, in words. */
  describe(cell: number): string;
}

function complain(message: string): void {
  setText(byId("typing-error"), message);
}

export class Cursor {
  private readonly field = byId("cell", HTMLInputElement);
  private readonly canvas = byId("board", HTMLCanvasElement);
  private typist = new Typist([], [], { setGivens: () => undefined, complain });
  private size = 1;

  constructor(private readonly owner: Owner) {
    this.canvas.addEventListener("click", (event) => this.pointAt(event));
    this.field.addEventListener("keydown", (event) => this.press(event));
    this.field.addEventListener(
      "input",
      (event) => !(event instanceof InputEvent && event.isComposing) && this.takeText(),
    );
    this.field.addEventListener("compositionend", () => this.takeText());
    this.field.addEventListener("focus", () => this.draw());
    onClick("undo", () => this.act(() => this.typist.undo()));
    onClick("insert-cell", () => this.act(() => this.typist.insert()));
    onClick("remove-cell", () => this.act(() => this.typist.remove()));
    // A press on those two leaves the cursor in its cell.
    byId("typing-tools").addEventListener("mousedown", (event) => event.preventDefault());
  }

  /** Another puzzle has come, so typing starts at its first cell. */
  startOn(board: Board): void {
    this.size = board.size;
    const setGivens = (givens: number[]): void => this.owner.setGivens(board, givens);
    this.typist = new Typist(board.symbols, board.givens, { setGivens, complain });
    this.field.inputMode = board.symbols.every((symbol) => /^\d+$/.test(symbol)) ? "numeric" : "text";
    this.act(() => undefined);
  }

  focus(): void {
    this.field.focus();
  }

  private pointAt(event: MouseEvent): void {
    const size = this.size;
    const side = (this.canvas.clientWidth - 2 * MARGIN) / size;
    const lineAt = (offset: number): number =>
      Math.max(0, Math.min(size - 1, Math.floor((offset - MARGIN) / side)));
    this.act(() => this.typist.moveTo(lineAt(event.offsetY) * size + lineAt(event.offsetX)));
    this.focus();
  }

  private press(event: KeyboardEvent): void {
    const { typist, size } = this;
    const moveBy = (cells: number) => (): void => typist.moveTo(typist.cell + cells);
    const column = typist.cell % size;
    const keys = new Map([
      ["ArrowLeft", moveBy(-1)],
      ["ArrowRight", moveBy(1)],
      ["ArrowUp", moveBy(-size)],
      ["ArrowDown", moveBy(size)],
      ["Home", moveBy(-column)],
      ["End", moveBy(size - 1 - column)],
      ["Enter", () => typist.enter()],
      ["Backspace", () => typist.backspace()],
      ["Delete", () => (event.shiftKey ? typist.remove() : typist.erase())],
      ["Insert", () => typist.insert()],
    ]);
    const withControl = new Map([
      ["z", () => (event.shiftKey ? typist.redo() : typist.undo())],
      ["y", () => typist.redo()],
    ]);
    const action =
      event.ctrlKey || event.metaKey ? withControl.get(event.key.toLowerCase()) : keys.get(event.key);
    if (action !== undefined) {
      event.preventDefault();
      this.act(action);
    }
  }

  private takeText(): void {
    const letters = [...this.field.value];
    this.field.value = "";
    this.act(() => letters.forEach((letter) => this.typist.type(letter)));
  }

  private act(action: () => void): void {
    complain("");
    action();
    this.draw();
    if (document.activeElement === this.field) {
      this.field.scrollIntoView({ block: "nearest", inline: "nearest" });
    }
  }

  private draw(): void {
    const { size } = this;
    const { cell } = this.typist;
    const row = Math.floor(cell / size);
    const column = cell % size;
    this.field.ariaLabel = `Row ${row + 1}, column ${column + 1}: ${this.owner.describe(cell)}`;
    this.field.style.setProperty("--size", String(size));
    this.field.style.setProperty("--row", String(row));
    this.field.style.setProperty("--column", String(column));
    byId("undo", HTMLButtonElement).disabled = !this.typist.canUndo;
  }
}
