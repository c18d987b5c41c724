// The menu of puzzles: the samples, and those that the visitor has brought. It outlives a reload.

import { byId } from "../dom";
import type { Board } from "../engine/types";
import { keep, recallList } from "../storage";
import { counted, ownSymbols } from "../words";

/** The menu holds so many puzzles. The oldest then make room. */
const MOST_LISTED = 1000;

/** All that is needed to open a puzzle again. */
export interface Entry {
  source: string;
  name: string;
  symbols: string;
  size: number;
  givens: number;
}

function entryOf(board: Board): Entry {
  const { source, name, size } = board;
  const givens = board.givens.filter((given) => given !== 0).length;
  return { source, name, symbols: ownSymbols(board), size, givens };
}

/** Names may be alike, so the number comes first. */
function labelOf({ name, size, givens }: Entry, index: number): string {
  const shortName = name.length > 60 ? `${name.slice(0, 25)}…${name.slice(-34)}` : name;
  return `${index + 1}. ${shortName} (${size}×${size}, ${counted(givens, "given")})`;
}

export class PuzzleMenu {
  private readonly menu = byId("puzzle", HTMLSelectElement);
  private readonly ownGroup = byId("own-puzzles", HTMLOptGroupElement);
  private own = recallList("puzzles", "sessionStorage") as Entry[];
  private lastTyped: Entry | undefined;

  constructor(samples: string[], choose: (source: string, name?: string, symbols?: string) => void) {
    byId("samples", HTMLOptGroupElement).append(...samples.map((name) => new Option(name, `sample:${name}`)));
    this.menu.addEventListener("change", () => {
      const entry = this.own[Number(this.menu.value)];
      choose(entry?.source ?? this.menu.value, entry?.name, entry?.symbols);
    });
    this.list(this.own);
  }

  /** Makes the menu show the puzzle in use. */
  show(board: Board): void {
    if (board.source.startsWith("sample:")) {
      this.menu.value = board.source;
      return;
    }
    // A link keeps only the start of a long name.
    const isIt = (entry?: Entry): boolean =>
      entry?.source === board.source && entry.name.startsWith(board.name);
    if (!this.own.some(isIt)) {
      this.add([board]);
    }
    if (!isIt(this.own[Number(this.menu.value)])) {
      this.menu.value = String(this.own.findIndex(isIt));
    }
  }

  add(boards: Board[]): void {
    this.list([...this.own, ...boards.map(entryOf)].slice(-MOST_LISTED));
  }

  /** Each key gives a new board, which takes the place in the menu of the one before. */
  keepTyped(board: Board): void {
    const place = Number(this.menu.value);
    const shown = this.own[place];
    const replaces = shown !== undefined && (shown === this.lastTyped || shown.givens === 0);
    this.lastTyped = entryOf(board);
    this.list(replaces ? this.own.with(place, this.lastTyped) : [...this.own, this.lastTyped]);
    this.menu.value = String(this.own.indexOf(this.lastTyped));
  }

  private list(entries: Entry[]): void {
    this.own = entries;
    this.ownGroup.replaceChildren(
      ...entries.map((entry, index) => new Option(labelOf(entry, index), String(index))),
    );
    this.ownGroup.hidden = entries.length === 0;
    keep("puzzles", JSON.stringify(entries), "sessionStorage");
  }
}
