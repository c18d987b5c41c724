// What each key does to the givens. It follows a text field while one types, and a spreadsheet after a click.

const BLANKS = ["0", ".", "-", "_"];
const SEPARATORS = [" ", ",", ";", "|"];

export interface Sheet {
  setGivens(givens: number[]): void;
  complain(message: string): void;
}

/** The givens before an edit, and the cell where it was made. */
interface Edit {
  givens: number[];
  cell: number;
}

export class Typist {
  /** Once the last cell is typed, it is one past that. */
  private place = 0;
  /** The start of a value, such as the 1 of 12. */
  private pending = "";
  /** Whether the cursor came here by typing or erasing, and not by a click or an arrow. */
  private isTyping = false;
  /** Where the typing began, or where the last Enter left it. */
  private lineStart = 0;
  /**
   * Some people type a space for a blank, and others put spaces between values. A space counts as a
   * blank until a blank is typed in another way. The cells of the spaces so far are then closed up.
   */
  private spacesAreBlanks: boolean;
  private spaces: number[] = [];
  private readonly done: Edit[] = [];
  private undone: Edit[] = [];
  private readonly symbols: string[];
  private readonly area: number;

  constructor(
    symbols: string[],
    private givens: number[],
    private readonly sheet: Sheet,
  ) {
    // Capitals do not matter, unless the symbols differ only in them.
    const capitals = symbols.map((symbol) => symbol.toUpperCase());
    this.symbols = new Set(capitals).size === symbols.length ? capitals : symbols;
    this.area = symbols.length ** 2;
    this.spacesAreBlanks = symbols.every((symbol) => symbol.length === 1);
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
    const isABlankSpace = key === " " && this.spacesAreBlanks;
    if (SEPARATORS.includes(letter) && !isABlankSpace) {
      this.endValue();
      return;
    }
    const isAValue = startsAValue(this.pending + letter) || startsAValue(letter);
    if (!isAValue && !isABlankSpace && !BLANKS.includes(letter)) {
      this.sheet.complain(
        `“${key}” is no value here: they run from ${this.symbols[0]} to ${this.symbols.at(-1)}.`,
      );
      return;
    }
    if (!isAValue && !isABlankSpace) {
      this.closeUpSpaces();
    }
    if (!startsAValue(this.pending + letter)) {
      this.endValue();
    }
    if (this.place === this.area) {
      this.sheet.complain(
        "The grid is full. If the last cell was not the end of your puzzle, a value has slipped in. Click it, and press Remove.",
      );
      return;
    }
    if (isABlankSpace) {
      this.spaces.push(this.place);
    }
    const text = this.pending + letter;
    this.edit(this.givens.with(this.place, this.symbols.indexOf(text) + 1));
    this.pending = text;
    this.isTyping = true;
    if (!this.symbols.some((symbol) => symbol !== text && symbol.startsWith(text))) {
      this.endValue();
    }
  }

  /** After a click, it moves on. After one value, it only ends that. After several, it ends their row. */
  enter(): void {
    const size = this.symbols.length;
    if (!this.isTyping) {
      this.moveTo(this.place + 1);
      return;
    }
    this.endValue();
    if (this.place > this.lineStart + 1 && this.place % size !== 0) {
      this.spaces = [];
      this.arriveAt(Math.ceil(this.place / size) * size, true);
    }
    this.lineStart = this.place;
  }

  /** While typing, it takes back the value before the cursor. After a click, it empties the chosen cell. */
  backspace(): void {
    const goesBack = this.isTyping && this.pending === "";
    const cell = goesBack ? Math.max(0, this.place - 1) : this.cell;
    const hasErased = this.givens[cell] !== 0;
    this.arriveAt(cell, this.isTyping || hasErased);
    this.edit(this.givens.with(cell, 0));
  }

  erase(): void {
    this.arriveAt(this.cell, false);
    this.edit(this.givens.with(this.cell, 0));
  }

  /** Makes room for a value that was skipped. All from the cursor on move one cell further. */
  insert(): void {
    this.arriveAt(this.cell, false);
    if (this.givens.at(-1) === 0) {
      this.edit(this.givens.toSpliced(this.cell, 0, 0).slice(0, -1));
    } else {
      this.sheet.complain("There is no room: the value in the last cell would be pushed off the grid.");
    }
  }

  /** The reverse. */
  remove(): void {
    this.arriveAt(this.cell, false);
    this.edit([...this.givens.toSpliced(this.cell, 1), 0]);
  }

  undo(): void {
    this.reverseLast(this.done, this.undone);
  }

  redo(): void {
    this.reverseLast(this.undone, this.done);
  }

  /** Goes back to the givens before the last edit, which is itself an edit for the other list. */
  private reverseLast(edits: Edit[], reversals: Edit[]): void {
    const edit = edits.pop();
    if (edit !== undefined) {
      reversals.push({ givens: this.givens, cell: edit.cell });
      this.givens = edit.givens;
      this.sheet.setGivens(edit.givens);
      this.arriveAt(edit.cell, false);
    }
  }

  /** A key that changes no given leaves the run alone. */
  private edit(givens: number[]): void {
    if (givens.every((given, cell) => given === this.givens[cell])) {
      return;
    }
    // The two keys of 12 are one edit.
    if (this.pending === "" || this.done.at(-1)?.cell !== this.cell) {
      this.done.push({ givens: this.givens, cell: this.cell });
    }
    this.undone = [];
    this.givens = givens;
    this.sheet.setGivens(givens);
  }

  private closeUpSpaces(): void {
    const { givens, place, spaces } = this;
    const typed = givens.slice(0, place).filter((_, cell) => !spaces.includes(cell));
    this.edit([...typed, ...spaces.map(() => 0), ...givens.slice(place)]);
    this.place = typed.length;
    this.spaces = [];
    this.spacesAreBlanks = false;
  }

  private endValue(): void {
    if (this.pending !== "") {
      this.arriveAt(this.place + 1, true);
    }
  }

  private arriveAt(place: number, isTyping: boolean): void {
    this.place = place;
    this.isTyping = isTyping;
    this.pending = "";
    this.lineStart = isTyping ? Math.min(this.lineStart, place) : place;
    this.spaces = this.spaces.filter((cell) => isTyping && cell < place);
  }
}
