// The entries of `docs/glossary.md`, shown in place.

import { byId, make, onClick, setText, withCode } from "../dom";

/** `bundle.mjs` fills this in: each term with its paragraphs. */
declare const GLOSSARY: [string, string[]][];

function entryOf(word: string): [string, string[]] | undefined {
  return GLOSSARY.find(([term]) => term.toLowerCase() === word.toLowerCase());
}

/** `label` as a button that explains `word`, or as plain text if the glossary lacks that word. */
export function term(word: string, label = word): HTMLElement | string {
  const entry = entryOf(word);
  if (entry === undefined) {
    return label;
  }
  const button = make("button", { type: "button", className: "term", ariaHasPopup: "dialog" }, label);
  button.addEventListener("click", () => {
    const [name, paragraphs] = entry;
    setText(byId("term-title", HTMLElement), name);
    byId("term-text", HTMLElement).replaceChildren(
      ...paragraphs.map((text) => make("p", {}, ...withCode(text))),
    );
    byId("term-dialog", HTMLDialogElement).showModal();
  });
  return button;
}

/** A question mark that explains the first of `words` that the glossary has. */
export function hint(...words: string[]): HTMLElement[] {
  const word = words.find((word) => entryOf(word) !== undefined);
  const button = word === undefined ? "" : term(word, "?");
  if (typeof button === "string") {
    return [];
  }
  button.ariaLabel = `Explain ${word}`;
  button.className = "hint";
  return [button];
}

export function startGlossary(): void {
  onClick("close-term", () => byId("term-dialog", HTMLDialogElement).close());
  for (const element of document.querySelectorAll<HTMLElement>("[data-term]")) {
    element.replaceChildren(term(element.dataset.term ?? "", element.textContent));
  }
}
