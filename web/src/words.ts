// Numbers and cells, as people read them.

const whole = new Intl.NumberFormat("en");
const brief = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });

export function inFull(count: number): string {
  return whole.format(count);
}

export function inBrief(count: number): string {
  return brief.format(count);
}

/** `1 cell`, `12,000 cells`. */
export function counted(count: number, noun: string): string {
  return `${inFull(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function duration(seconds: number): string {
  return seconds < 1 ? `${Math.round(seconds * 1000)} ms` : `${seconds.toFixed(1)} s`;
}

/** A time that is only a guess. */
export function roughly(seconds: number): string {
  if (seconds < 1) {
    return "under a second";
  }
  const [length, unit] = seconds < 100 ? [1, "second"] : seconds < 6000 ? [60, "minute"] : [3600, "hour"];
  return `about ${counted(Math.round(seconds / length), unit)}`;
}

export function listed(items: string[]): string {
  return new Intl.ListFormat("en-GB").format(items);
}

/** The symbols of a board in one text, or nothing if they are the numbers from 1. */
export function ownSymbols({ symbols }: { symbols: string[] }): string {
  return symbols.every((symbol, index) => symbol === String(index + 1)) ? "" : symbols.join("");
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function cellName(cell: number, size: number): string {
  return `r${Math.floor(cell / size) + 1}c${(cell % size) + 1}`;
}

/** What the engine says of flags and commands, with what to say on a page instead. */
const TRANSLATIONS: [RegExp, string][] = [
  [/ See `evodoku methods[^`]*`\./g, ""],
  [/--preset (\S+)/g, "the preset $1"],
  [/--presolve (\w+)/g, "presolve=$1"],
  [/(^| )-p (?=[\w-]+=)/g, "$1"],
  [/give --rules (\w+)/g, "put the line “rules: $1” above it"],
  [/try --box (\w+)/g, "put the line “box: $1” above it"],
  [/list them with --symbols/g, "write its values as numbers"],
  [/(give|add|use|pass)?\s+--symbols \S+?(?=;|$)/g, " write its values as numbers from 1"],
  [/give --max-iters, or max_iters in a plan or in Python/g, "set a budget instead"],
  [/`evodoku generate --help` says how to make separate sets/g, "generate each set from seeds of its own"],
  [/`evodoku generate --count 30` makes more/g, "add a set, or generate one"],
  [/`([^`]*)`/g, "“$1”"],
];

export function inPageWords(message: string): string {
  return TRANSLATIONS.reduce((text, [pattern, words]) => text.replace(pattern, words), message);
}
