// Small helpers for the document. Text goes in only as text.

import { Cancelled } from "./engine/client";

export function byId<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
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

export function download(name: string, contents: Blob): void {
  const address = URL.createObjectURL(contents);
  make("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 10_000);
}
