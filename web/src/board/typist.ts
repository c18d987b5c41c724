// What each key does to the givens. It follows a text field while one types, and a spreadsheet after a click.

const BLANKS = ["0", ".", "-", "_"];
const SEPARATORS = [" ", ",", ";"];

export interface Sheet {
  given(cell: number): number;
  setGiven(cell: number, value: number): void;
  complain(message: string): void;
}

interface Edit {
  cell: number;
  before: number;
}

export class Typist {
  /** Once the last cell is typed, it is one past that. */
  private place = 0;
  /** The start of a value, such as the 1 of 12. */
  private pending = "";
  /** Whether the cursor came here by typing or erasing, and not by a click or an arrow. */
  private isTyping = false;
  /** Whether a value has just moved the cursor on. Enter or a space then only ends that value. */
  private hasMovedOn = false;
  private readonly done: Edit[] = [];
  private undone: Edit[] = [];
  private readonly symbols: string[];
  private readonly area: number;

  constructor(
    symbols: string[],
    private readonly sheet: Sheet,
  ) {
    // Capitals do not matter, unless the symbols differ only in them.
    const capitals = symbols.map((symbol) => symbol.toUpperCase());
    this.symbols = new Set(capitals).size === symbols.length ? capitals : symbols;
    this.area = symbols.length ** 2;
  }

  get cell(): number {
    return Math.max(0, Math.min(this.place, this.area - 1));
  }

  get canUndo(): boolean {
    return this.done.length > 0;
  }

  moveTo(cell: number): void {
    if (cell >= 0 && cell < this.area) {
      this.arriveAt(cell, false);
    }
  }

  type(key: string): void {
    const letter = this.symbols.includes(key) ? key : key.toUpperCase();
    const startsAValue = (text: string): boolean => this.symbols.some((symbol) => symbol.startsWith(text));
    if (SEPARATORS.includes(letter)) {
      this.separate();
      return;
    }
    if (!startsAValue(this.pending + letter) && !startsAValue(letter) && !BLANKS.includes(letter)) {
      this.sheet.complain(
        `“${key}” is no value here: they run from ${this.symbols[0]} to ${this.symbols.at(-1)}.`,
      );
      return;
    }
    if (this.pending !== "" && !startsAValue(this.pending + letter)) {
      this.moveOn();
    }
    if (this.place === this.area) {
      this.sheet.complain(
        "The grid is full. If the last cell was not the end of your puzzle, a value has slipped in.",
      );
      return;
    }
    const text = this.pending + letter;
    this.set(this.place, this.symbols.indexOf(text) + 1);
    this.pending = text;
    this.isTyping = true;
    if (!this.symbols.some((symbol) => symbol !== text && symbol.startsWith(text))) {
      this.moveOn();
    }
  }

  separate(): void {
    if (!this.hasMovedOn || this.pending !== "") {
      this.arriveAt(Math.min(this.place + 1, this.area), this.isTyping);
    }
    this.hasMovedOn = false;
  }

  /** While typing, it takes back the value before the cursor. After a click, it empties the chosen cell. */
  backspace(): void {
    const goesBack = this.isTyping && this.pending === "";
    const cell = goesBack ? Math.max(0, this.place - 1) : this.cell;
    const hasErased = this.sheet.given(cell) !== 0;
    this.set(cell, 0);
    this.arriveAt(cell, this.isTyping || hasErased);
  }

  erase(): void {
    this.set(this.cell, 0);
    this.arriveAt(this.cell, false);
  }

  undo(): void {
    this.reverseLast(this.done, this.undone);
  }

  redo(): void {
    this.reverseLast(this.undone, this.done);
  }

  /** Gives the last edit's cell its earlier value, which is itself an edit for the other list. */
  private reverseLast(edits: Edit[], reversals: Edit[]): void {
    const edit = edits.pop();
    if (edit !== undefined) {
      reversals.push({ cell: edit.cell, before: this.sheet.given(edit.cell) });
      this.sheet.setGiven(edit.cell, edit.before);
      this.arriveAt(edit.cell, false);
    }
  }

  /** A key that changes no given leaves the run alone. */
  private set(cell: number, after: number): void {
    const before = this.sheet.given(cell);
    if (before === after) {
      return;
    }
    // The two keys of 12 are one edit.
    const continuesLast = this.pending !== "" && this.done.at(-1)?.cell === cell && after !== 0;
    if (!continuesLast) {
      this.done.push({ cell, before });
    }
    this.undone = [];
    this.sheet.setGiven(cell, after);
  }

  private moveOn(): void {
    this.arriveAt(this.place + 1, true);
    this.hasMovedOn = true;
  }

  private arriveAt(place: number, isTyping: boolean): void {
    this.place = place;
    this.isTyping = isTyping;
    this.pending = "";
    this.hasMovedOn = false;
  }
}
