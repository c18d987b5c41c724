// Light and dark. The colours are in `styles/theme.css`, and canvases read them from there.

import { byId } from "./dom";
import { keep, recall } from "./storage";

const prefersDark = matchMedia("(prefers-color-scheme: dark)");
const listeners: (() => void)[] = [];
const known = new Map<string, string>();

export const FONT = "system-ui, sans-serif";

export function colour(name: string): string {
  const value = known.get(name) ?? getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
  known.set(name, value);
  return value;
}

/** The size of the page's text, which grows with the screen. */
export function textSize(): number {
  return parseFloat(getComputedStyle(document.documentElement).fontSize);
}

/** What is on a canvas must be drawn again when its `place` changes size, or the theme changes. */
export function keepDrawn(place: HTMLElement, draw: () => void): void {
  new ResizeObserver(draw).observe(place);
  listeners.push(draw);
}

/** The theme that the visitor has chosen, or else that of their system. */
export function applyTheme(theme = recall("theme") ?? (prefersDark.matches ? "dark" : "light")): void {
  document.documentElement.dataset.theme = theme;
  byId("theme").textContent = theme === "dark" ? "Light" : "Dark";
  known.clear();
  listeners.forEach((listener) => listener());
}

export function startTheme(): void {
  prefersDark.addEventListener("change", () => applyTheme());
  byId("theme").addEventListener("click", () => {
    const other = document.documentElement.dataset.theme === "light" ? "dark" : "light";
    keep("theme", other);
    applyTheme(other);
  });
}
