// The visitor's code: what is in the editor, what is kept, and what may run.

import { keep, recall } from "../storage";
import { EXAMPLES } from "./examples";
import { SLOTS, type Slot, type Sources } from "./slots";

/** So many letters of code that was run or agreed to are remembered. */
const MOST_REMEMBERED = 500_000;

/** The code of a link may not run until the visitor has agreed to it. */
export class NotAgreed extends Error {
  constructor() {
    super(
      "This link brings code. Read it under “Your own operator”, and agree to it there before it can run.",
    );
  }
}

function remembered(): string[] {
  try {
    const list: unknown = JSON.parse(recall("agreed") ?? "[]");
    return Array.isArray(list) ? list.map(String) : [];
  } catch {
    return [];
  }
}

export class Drafts {
  private readonly own = { ...EXAMPLES };
  /** The code of the present link, where it differs from the visitor's own. */
  private linked: Sources = {};
  private readonly agreed = new Set<string>();

  constructor() {
    for (const slot of SLOTS) {
      this.own[slot] = recall(`code.${slot}`) ?? EXAMPLES[slot];
    }
  }

  source(slot: Slot): string {
    return this.linked[slot] ?? this.own[slot];
  }

  /** Takes up the code of a link. The visitor's own stays, behind it. */
  open(code: Sources): void {
    this.linked = code;
  }

  /** The slots whose code has yet to be agreed to. */
  unagreed(): Slot[] {
    const known = [...this.agreed, ...remembered(), ...Object.values(this.own), ...Object.values(EXAMPLES)];
    return SLOTS.filter((slot) => !known.includes(this.source(slot)));
  }

  agree(): void {
    SLOTS.forEach((slot) => this.remember(this.source(slot)));
  }

  /** The code of these slots, for a run. This is the only way to code that is to be run. */
  forRunning(slots: Slot[]): Sources {
    if (this.unagreed().some((slot) => slots.includes(slot))) {
      throw new NotAgreed();
    }
    slots.forEach((slot) => this.remember(this.source(slot)));
    return this.forALink(slots);
  }

  forALink(slots: Slot[]): Sources {
    return Object.fromEntries(slots.map((slot) => [slot, this.source(slot)]));
  }

  /** The visitor has typed, or has chosen this code. */
  write(slot: Slot, source: string): void {
    if (this.source(slot) !== this.own[slot]) {
      this.setAside(slot);
    }
    this.linked = { ...this.linked, [slot]: undefined };
    this.own[slot] = source;
    keep(`code.${slot}`, source);
  }

  /** Replaces all the code of a slot, in a way that `earlier` can undo. */
  replace(slot: Slot, source: string): void {
    this.setAside(slot);
    this.write(slot, source);
  }

  /** The visitor's own code that something else has taken the place of. */
  earlier(slot: Slot): string | undefined {
    const isOfInterest = (source?: string): boolean =>
      source !== undefined && source !== this.source(slot) && source !== EXAMPLES[slot];
    return [this.own[slot], recall(`earlier.${slot}`)].find(isOfInterest);
  }

  /** For the visitor's own code when it goes into a link or the history, from where it may come back. */
  rememberOwn(): void {
    SLOTS.forEach((slot) => this.remember(this.own[slot]));
  }

  private setAside(slot: Slot): void {
    if (this.own[slot] !== EXAMPLES[slot]) {
      keep(`earlier.${slot}`, this.own[slot]);
    }
  }

  private remember(source: string): void {
    if (this.agreed.has(source) || Object.values(EXAMPLES).includes(source)) {
      return;
    }
    this.agreed.add(source);
    let letters = 0;
    const newestFirst = [source, ...remembered().filter((other) => other !== source)];
    keep("agreed", JSON.stringify(newestFirst.filter((code) => (letters += code.length) < MOST_REMEMBERED)));
  }
}
