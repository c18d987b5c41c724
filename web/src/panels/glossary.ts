// The entries of `docs/glossary.md`, shown in place.

import { byId, make, onClick, setText, withCode } from "../dom";

type Entry = [term: string, paragraphs: string[]];

/** `bundle.mjs` fills this in. */
declare const GLOSSARY: Entry[];

/** Other forms of some terms. A plural in -s needs no line here. */
const OTHER_FORMS = new Map([
  ["children", "child"],
  ["local optima", "local optimum"],
  ["stall", "stalling"],
  ["stalled", "stalling"],
  ["significant", "p-value"],
  ["tuner", "tuning"],
  ["swap", "move"],
]);

/** In a sentence these are mostly plain words, and not the terms. */
const EVERYDAY_WORDS = ["build", "given", "move", "single"];

const WORDS = [...GLOSSARY.map(([term]) => term.toLowerCase()), ...OTHER_FORMS.keys(), "givens", "singles"]
  .filter((word) => !EVERYDAY_WORDS.includes(word))
  .sort((first, second) => second.length - first.length);

/** A term in a text. The longest is tried first, so that "one-to-one survival" is found whole. */
const TERM = new RegExp(`\\b(${WORDS.join("|")})s?\\b`, "gi");

function entryOf(word: string): Entry | undefined {
  const wanted = OTHER_FORMS.get(word.toLowerCase()) ?? word.toLowerCase();
  return GLOSSARY.find(([term]) => [term, `${term}s`].some((form) => form.toLowerCase() === wanted));
}

function show(title: string, contents: HTMLElement[]): void {
  const dialog = byId("term-dialog", HTMLDialogElement);
  setText(byId("term-title"), title);
  byId("term-text").replaceChildren(...contents);
  byId("all-terms").hidden = contents.some(({ tagName }) => tagName === "H3");
  if (!dialog.open) {
    dialog.showModal();
  }
  byId("close-term").focus();
}

function paragraphsOf(entry: Entry): HTMLElement[] {
  const seen = new Set([entry]);
  return entry[1].map((text) => make("p", {}, ...explained(text, seen)));
}

function showAll(): void {
  const entries = GLOSSARY.flatMap((entry) => [make("h3", {}, entry[0]), ...paragraphsOf(entry)]);
  show("Glossary", entries);
}

function buttonFor(entry: Entry, className: string, label: string, ariaLabel: string | null): HTMLElement {
  const onclick = (): void => show(entry[0], paragraphsOf(entry));
  return make("button", { type: "button", className, ariaLabel, ariaHasPopup: "dialog", onclick }, label);
}

/** `label` as a button that explains `word`, or as plain text if the glossary lacks that word. */
export function term(word: string, label = word): HTMLElement | string {
  const entry = entryOf(word);
  return entry === undefined ? label : buttonFor(entry, "term", label, null);
}

/** A question mark that explains `word`, or nothing if the glossary lacks that word. */
export function hint(word: string): HTMLElement | string {
  const entry = entryOf(word);
  return entry === undefined ? "" : buttonFor(entry, "hint", "?", `Explain ${word}`);
}

/** `text` with its code, and with a button for each term where it first comes. Those `seen` get none. */
export function explained(text: string, seen = new Set<Entry>()): (Node | string)[] {
  return withCode(text, (piece) => {
    const parts: (Node | string)[] = [];
    let done = 0;
    for (const { 0: label, 1: word = "", index } of piece.matchAll(TERM)) {
      const entry = entryOf(word);
      if (entry !== undefined && !seen.has(entry)) {
        seen.add(entry);
        parts.push(piece.slice(done, index), buttonFor(entry, "term", label, null));
        done = index + label.length;
      }
    }
    return [...parts, piece.slice(done)];
  });
}

export function startGlossary(): void {
  onClick("close-term", () => byId("term-dialog", HTMLDialogElement).close());
  onClick("glossary", showAll);
  onClick("all-terms", showAll);
  for (const element of document.querySelectorAll<HTMLElement>("[data-term]")) {
    element.replaceChildren(term(element.dataset.term ?? "", element.textContent));
  }
}
