// The visitor's code: what is in the editor, what is kept, and what may run.

import { keep, keysFrom, recall, recallList } from "../storage";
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

/** Code of the visitor's that the browser has kept. */
export interface Version {
  source: string;
  /** When it was begun, in milliseconds, if that is known. */
  time: number | undefined;
}

function remembered(): string[] {
  return recallList("agreed").map(String);
}

/** The latest first. A key is `code.SLOT.TIME.TAG`. Those of earlier releases have no time. */
function versionsOf(slot: Slot): Version[] {
  const keys = [...keysFrom(`earlier.${slot}`), ...keysFrom(`code.${slot}`)].reverse();
  return keys.map((key) => ({ source: recall(key) ?? "", time: Number(key.split(".")[2]) || undefined }));
}

export class Drafts {
  private readonly own = { ...EXAMPLES };
  /** The code of the present link, where it differs from the visitor's own. */
  private linked: Sources = {};
  /** The key of the version that is being written. No other tab or visit ever writes to that key. */
  private readonly keys: Partial<Record<Slot, string>> = {};
  private readonly agreed = new Set<string>();

  constructor() {
    for (const slot of SLOTS) {
      const ofThisTab = recall(`code.${slot}`, "sessionStorage");
      this.own[slot] = ofThisTab ?? versionsOf(slot)[0]?.source ?? EXAMPLES[slot];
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

  /** The visitor has typed. */
  write(slot: Slot, source: string): void {
    const key = this.keys[slot];
    if (key === undefined || this.source(slot) !== this.own[slot]) {
      this.replace(slot, source);
    } else {
      this.store(slot, key, source);
    }
  }

  /** Begins a new version with this code. The one before is kept. */
  replace(slot: Slot, source: string): void {
    const key = `code.${slot}.${Date.now()}.${Math.random().toString(36).slice(2, 8)}`;
    this.keys[slot] = key;
    this.store(slot, key, source);
  }

  private store(slot: Slot, key: string, source: string): void {
    this.linked = { ...this.linked, [slot]: undefined };
    this.own[slot] = source;
    keep(key, source);
    keep(`code.${slot}`, source, "sessionStorage");
  }

  /** The visitor's own versions that something else has taken the place of, the latest first. */
  earlier(slot: Slot): Version[] {
    const seen = new Set([this.source(slot), EXAMPLES[slot], ""]);
    const all = [...versionsOf(slot), { source: this.own[slot], time: undefined }];
    return all.filter(({ source }) => !seen.has(source) && seen.add(source));
  }

  /** For the visitor's own code when it goes into a link or the history, from where it may come back. */
  rememberOwn(): void {
    SLOTS.forEach((slot) => this.remember(this.own[slot]));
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
