// Bringing a puzzle: a sample, pasted or dropped text, an empty grid, or a generated one.

import { attempt, byId, onClick, onFile, options, setText } from "../dom";
import { Cancelled, type Engine } from "../engine/client";
import type { Board, Catalogue, Reading } from "../engine/types";
import { counted, inPageWords } from "../words";

const LARGEST_FILE = 16 * 2 ** 20;
/** The menu holds so many puzzles. The oldest then make room. */
const MOST_LISTED = 1000;

/** The symbols of a board in one text, or nothing if they are the numbers from 1. */
export function ownSymbols({ symbols }: Board): string {
  return symbols.every((symbol, index) => symbol === String(index + 1)) ? "" : symbols.join("");
}

/** Names may be alike, so the number comes first. */
function labelOf({ name, size, givens }: Board, index: number): string {
  const shortName = name.length > 60 ? `${name.slice(0, 25)}…${name.slice(-34)}` : name;
  return `${index + 1}. ${shortName} (${size}×${size}, ${counted(givens.filter((given) => given !== 0).length, "given")})`;
}

interface Owner {
  use(board: Board): void;
  /** Puts the cursor into the grid. */
  startTyping(): void;
}

export class Puzzles {
  private readonly dialog = byId("bring-dialog", HTMLDialogElement);
  private readonly menu = byId("puzzle", HTMLSelectElement);
  private readonly ownGroup = byId("own-puzzles", HTMLOptGroupElement);
  private readonly text = byId("pasted", HTMLTextAreaElement);
  private readonly size = byId("new-size", HTMLInputElement);
  private readonly fill = byId("new-fill", HTMLInputElement);
  private readonly rule = byId("new-rule", HTMLSelectElement);
  private readonly readError = byId("read-error");
  private readonly makeError = byId("make-error");
  /** The puzzles that the visitor has brought. */
  private own: Board[] = [];
  private lastTyped: Board | undefined;
  private isGenerating = false;

  /** `engine` is its own, as generating may have to be cancelled. */
  constructor(
    catalogue: Catalogue,
    private readonly engine: Engine,
    private readonly owner: Owner,
  ) {
    const samples = catalogue.samples.map((name) => new Option(name, `sample:${name}`));
    byId("samples", HTMLOptGroupElement).append(...samples);
    this.rule.append(...options(catalogue.rules));
    byId("new-level", HTMLSelectElement).append(...options(catalogue.levels));

    this.menu.addEventListener("change", () => this.choose(this.menu.value));
    onClick("bring", () => this.dialog.showModal());
    onClick("close-dialog", () => this.dialog.close());
    onClick("read", () => this.readText());
    onClick("generate", () => this.generate());
    onClick("blank", () => this.startBlank());
    this.dialog.addEventListener("close", () => this.giveUpGenerating());
    onFile("file", (file) => this.read(file));
    this.takeDropsAndPastes();
  }

  /** Makes the menu show the puzzle in use. */
  show(board: Board): void {
    if (board.source.startsWith("sample:")) {
      this.menu.value = board.source;
      return;
    }
    const isSame = (own: Board): boolean => own.source === board.source && own.name === board.name;
    if (!this.own.some(isSame)) {
      this.list([board]);
    }
    this.menu.value = String(this.own.includes(board) ? this.own.indexOf(board) : this.own.findIndex(isSame));
  }

  /** Each key gives a new board, which takes the place in the menu of the one before. */
  keepTyped(board: Board): void {
    const place = Number(this.menu.value);
    const shown = this.own[place];
    if (shown !== undefined && (shown === this.lastTyped || shown.givens.every((given) => given === 0))) {
      this.own[place] = board;
      this.ownGroup.children[place]?.replaceWith(new Option(labelOf(board, place), String(place)));
    }
    this.lastTyped = board;
  }

  /** For a puzzle that is named in a link. If it cannot be read, its text is there to be put right. */
  async open(source: string, name = "", symbols = ""): Promise<Board | undefined> {
    const { boards, errors } = await this.readingOf(new File([source], "link"));
    if (boards[0] === undefined) {
      this.text.value = source;
      this.complain(errors);
      return undefined;
    }
    const board = boards[0];
    const letters = [...symbols];
    const areItsSymbols = letters.length === board.size && new Set(letters).size === board.size;
    return {
      ...board,
      name: board.name === "link:1" ? name || "From the link" : board.name,
      symbols: areItsSymbols ? letters : board.symbols,
    };
  }

  private list(boards: Board[]): void {
    this.own = [...this.own, ...boards].slice(-MOST_LISTED);
    const entries = this.own.map((board, index) => new Option(labelOf(board, index), String(index)));
    this.ownGroup.replaceChildren(...entries);
    this.ownGroup.hidden = false;
  }

  private choose(value: string): void {
    attempt(byId("error"), async () => {
      const board = this.own[Number(value)] ?? (await this.open(value));
      if (board !== undefined) {
        this.owner.use(board);
      }
    });
  }

  private takeDropsAndPastes(): void {
    document.addEventListener("dragover", (event) => event.preventDefault());
    document.addEventListener("drop", (event) => {
      if (event.target instanceof Element && event.target.closest("#editor, #lesson-file") !== null) {
        return;
      }
      event.preventDefault();
      const file = event.dataTransfer?.files[0];
      if (file === undefined) {
        this.take(event.dataTransfer?.getData("text") ?? "");
      } else {
        this.read(file);
      }
    });
    document.addEventListener("paste", (event) => {
      const text = event.clipboardData?.getData("text") ?? "";
      const isForAField =
        event.target instanceof Element &&
        event.target.closest("textarea, input:not(#cell), #editor") !== null;
      // A shorter text is one value, for the cell under the cursor.
      if (!isForAField && text.trim().length > 3) {
        event.preventDefault();
        this.take(text);
      }
    });
  }

  private take(text: string): void {
    if (text !== "") {
      this.text.value = text;
      this.readText();
    }
  }

  private readText(): void {
    this.read(new File([this.text.value], "pasted"));
  }

  private read(file: File): void {
    if (file.size > LARGEST_FILE) {
      this.complain([`${file.name}: it is over 16 MiB, which is too large for this page`]);
      return;
    }
    this.giveUpGenerating();
    attempt(this.readError, async () => {
      const { boards, errors, hasMore } = await this.readingOf(file);
      if (boards[0] !== undefined) {
        this.list(boards);
        this.owner.use(boards[0]);
      }
      if (boards.length > 0 && errors.length === 0 && !hasMore) {
        this.dialog.close();
        return;
      }
      const taken = boards.length > 0 ? [`The menu has ${counted(boards.length, "puzzle")} from it.`] : [];
      this.complain([...errors, ...taken, ...(hasMore ? ["The rest is left out."] : [])]);
    });
  }

  /** A failure of the whole is one more error of the reading. */
  private async readingOf(file: File): Promise<Reading> {
    try {
      return await this.engine.ask("read", new Uint8Array(await file.arrayBuffer()), file.name);
    } catch (error) {
      if (error instanceof Cancelled || !(error instanceof Error)) {
        throw error;
      }
      return { boards: [], errors: [error.message], hasMore: false };
    }
  }

  private complain(lines: string[]): void {
    setText(this.readError, lines.map(inPageWords).join("\n") || "There is no puzzle in it.");
    if (!this.dialog.open) {
      this.dialog.showModal();
    }
  }

  private generate(): void {
    if (this.isGenerating || !this.size.reportValidity() || !this.fill.reportValidity()) {
      return;
    }
    const order = {
      size: this.size.valueAsNumber,
      rule: this.rule.value,
      level: byId("new-level", HTMLSelectElement).value,
      fill: this.fill.value === "" ? null : this.fill.valueAsNumber,
      seed: Math.floor(Math.random() * 1e6),
    };
    attempt(this.makeError, async () => {
      this.showGenerating(true);
      const board = await this.engine.ask("generate", order).finally(() => this.showGenerating(false));
      this.owner.use(board);
      this.dialog.close();
    });
  }

  private giveUpGenerating(): void {
    if (this.isGenerating) {
      this.engine.cancel();
    }
  }

  private showGenerating(isGenerating: boolean): void {
    this.isGenerating = isGenerating;
    byId("generate").ariaBusy = String(isGenerating);
    setText(byId("making"), isGenerating ? "Generating… Close to give up." : "");
  }

  private startBlank(): void {
    if (!this.size.reportValidity()) {
      return;
    }
    this.giveUpGenerating();
    attempt(this.makeError, async () => {
      this.owner.use(await this.engine.ask("blank", this.size.valueAsNumber, this.rule.value));
      this.dialog.close();
      this.owner.startTyping();
    });
  }
}
