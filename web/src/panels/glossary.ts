// The entries of `docs/glossary.md`, shown in place.

import { byId, make, onClick, setText, withCode } from "../dom";

type Entry = [term: string, paragraphs: string[]];

/** `bundle.mjs` fills this in. */
declare const GLOSSARY: Entry[];

function entryOf(word: string): Entry | undefined {
  return GLOSSARY.find(([term]) => term.toLowerCase() === word.toLowerCase());
}

function explain([name, paragraphs]: Entry): void {
  setText(byId("term-title"), name);
  byId("term-text").replaceChildren(...paragraphs.map((text) => make("p", {}, ...withCode(text))));
  byId("term-dialog", HTMLDialogElement).showModal();
}

function buttonFor(entry: Entry, className: string, label: string, ariaLabel: string | null): HTMLElement {
  const onclick = (): void => explain(entry);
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

export function startGlossary(): void {
  onClick("close-term", () => byId("term-dialog", HTMLDialogElement).close());
  for (const element of document.querySelectorAll<HTMLElement>("[data-term]")) {
    element.replaceChildren(term(element.dataset.term ?? "", element.textContent));
  }
}
