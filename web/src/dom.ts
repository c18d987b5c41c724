// Small helpers for the document. Text goes in only as text.

import { Cancelled } from "./engine/cancelled";

/** Name a `kind` to use more than every element has. */
export function byId<Kind extends HTMLElement>(id: string, kind = HTMLElement as new () => Kind): Kind {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) {
    throw new Error(`the page has no #${id}`);
  }
  return found;
}

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export function options(names: string[]): HTMLOptionElement[] {
  return names.map((name) => new Option(name));
}

export function onClick(id: string, act: () => void): void {
  byId(id, HTMLButtonElement).addEventListener("click", act);
}

/** The picker is emptied, so that the same file can be chosen again. */
export function onFile(id: string, act: (file: File) => void): void {
  const picker = byId(id, HTMLInputElement);
  picker.addEventListener("change", () => {
    Array.from(picker.files ?? []).forEach(act);
    picker.value = "";
  });
}

/** Writes only a text that differs, so that a screen reader does not say it again. */
export function setText(element: HTMLElement, text: string): void {
  if (element.textContent !== text) {
    element.textContent = text;
  }
}

/** Starts `work`, and shows in `place` why it has failed, if it does. */
export function attempt(place: HTMLElement, work: () => Promise<void>): void {
  setText(place, "");
  work().catch((error: unknown) => showError(place, error));
}

export function showError(place: HTMLElement, error: unknown): void {
  if (!(error instanceof Cancelled)) {
    setText(place, error instanceof Error ? error.message : String(error));
  }
}

/** Text whose code stands between backticks. `dress` may turn each piece into something richer. */
export function withCode(
  text: string,
  dress = (piece: string): (Node | string)[] => [piece],
): (Node | string)[] {
  return text
    .split("`")
    .flatMap((piece, index) => (index % 2 === 1 ? make("code", {}, ...dress(piece)) : dress(piece)));
}

/** The first row has the headings, and the first cell of any other row names it. */
export function tableOf([head = [], ...rows]: string[][], label: string): HTMLElement {
  const row = ([name = "", ...cells]: string[]): HTMLElement =>
    make("tr", {}, make("th", { scope: "row" }, name), ...cells.map((cell) => make("td", {}, cell)));
  const table = make(
    "table",
    {},
    make("thead", {}, make("tr", {}, ...head.map((words) => make("th", { scope: "col" }, words)))),
    make("tbody", {}, ...rows.map(row)),
  );
  return make("div", { className: "table", tabIndex: 0, role: "group", ariaLabel: label }, table);
}

/** Unlike `file.text()`, this follows a byte-order mark. */
export function textOf(file: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(new Error("The file cannot be read."));
    reader.readAsText(file);
  });
}

/** Keeps `element` where it is on the screen for a moment, whatever grows or shrinks above it. */
export function holdInPlace(element: HTMLElement): void {
  const top = element.getBoundingClientRect().top;
  const observer = new ResizeObserver(() => scrollBy(0, element.getBoundingClientRect().top - top));
  document.querySelectorAll(".card").forEach((card) => observer.observe(card));
  const letGo = (): void => observer.disconnect();
  setTimeout(letGo, 1000);
  for (const gesture of ["wheel", "touchmove", "pointerdown", "keydown"]) {
    addEventListener(gesture, letGo, { once: true, passive: true });
  }
}

export function download(name: string, contents: Blob): void {
  const address = URL.createObjectURL(contents);
  make("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 10_000);
}
