// Bringing a puzzle: a sample, pasted or dropped text, an empty grid, or a generated one.

import { attempt, byId, onClick, onFile, options, setText } from "../dom";
import { Cancelled } from "../engine/cancelled";
import type { Engine } from "../engine/client";
import type { Board, Catalogue, Reading } from "../engine/types";
import { counted, inPageWords } from "../words";
import { PuzzleMenu } from "./puzzle-menu";

const LARGEST_FILE = 16 * 2 ** 20;

/** A failure of the whole is one more error of the reading. */
export async function readingOf(file: File, engine: Engine): Promise<Reading> {
  try {
    return await engine.ask("read", new Uint8Array(await file.arrayBuffer()), file.name);
  } catch (error) {
    if (error instanceof Cancelled || !(error instanceof Error)) {
      throw error;
    }
    return { boards: [], errors: [error.message], hasMore: false };
  }
}

interface Owner {
  use(board: Board): void;
  /** Puts the cursor into the grid. */
  startTyping(): void;
  /** Offers a dropped file to the rest of the page first. Returns whether that has taken it. */
  takes(file: File): Promise<boolean>;
}

export class Puzzles {
  readonly menu: PuzzleMenu;
  private readonly dialog = byId("bring-dialog", HTMLDialogElement);
  private readonly text = byId("pasted", HTMLTextAreaElement);
  private readonly size = byId("new-size", HTMLInputElement);
  private readonly fill = byId("new-fill", HTMLInputElement);
  private readonly level = byId("new-level", HTMLSelectElement);
  private readonly rule = byId("new-rule", HTMLSelectElement);
  private readonly readError = byId("read-error");
  private readonly makeError = byId("make-error");
  private isGenerating = false;

  /** `engine` is its own, as generating may have to be cancelled. */
  constructor(
    catalogue: Catalogue,
    private readonly desk: Engine,
    private readonly engine: Engine,
    private readonly owner: Owner,
  ) {
    this.menu = new PuzzleMenu(catalogue.samples, (...puzzle) => this.choose(...puzzle));
    this.rule.append(...options(catalogue.rules));
    this.level.append(...options(catalogue.levels));

    // A puzzle has either a level or a share of givens.
    this.level.addEventListener("change", () => (this.fill.value = ""));
    this.fill.addEventListener("input", () => (this.level.value = ""));
    onClick("bring", () => this.dialog.showModal());
    onClick("close-dialog", () => this.dialog.close());
    onClick("read", () => this.readText());
    onClick("generate", () => this.generate());
    onClick("blank", () => this.startBlank());
    this.dialog.addEventListener("close", () => this.giveUpGenerating());
    onFile("file", (file) => this.read(file));
    this.takeDropsAndPastes();
  }

  /** For a puzzle that is named in a link. If it cannot be read, its text is there to be put right. */
  async open(source: string, name = "", symbols = ""): Promise<Board | undefined> {
    const { boards, errors } = await readingOf(new File([source], "link"), this.desk);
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

  choose(source: string, name?: string, symbols?: string): void {
    attempt(byId("error"), async () => {
      const board = await this.open(source, name, symbols);
      if (board !== undefined) {
        this.owner.use(board);
      }
    });
  }

  private takeDropsAndPastes(): void {
    document.addEventListener("dragover", (event) => event.preventDefault());
    document.addEventListener("drop", (event) => {
      if (event.target instanceof Element && event.target.closest("#editor") !== null) {
        return;
      }
      event.preventDefault();
      const files = Array.from(event.dataTransfer?.files ?? []);
      if (files.length === 0) {
        this.take(event.dataTransfer?.getData("text") ?? "");
      }
      for (const file of files) {
        void this.owner.takes(file).then((isTaken) => isTaken || this.read(file));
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
    const isBoardInSight = byId("stage").offsetParent !== null;
    if (text !== "" && isBoardInSight) {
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
      const { boards, errors, hasMore } = await readingOf(file, this.engine);
      if (boards[0] !== undefined) {
        this.menu.add(boards);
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
      level: this.level.value,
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
