// The control of one parameter, with its help.

import { make, withCode } from "../dom";
import type { Knob } from "../engine/types";
import { hint } from "./glossary";

/** The choices that work with the other settings come first. */
function choicesOf({ choices }: Knob): HTMLElement[] {
  const listed = (isRefused: boolean): HTMLOptionElement[] =>
    choices.filter((choice) => choice.isRefused === isRefused).map(({ name }) => new Option(name));
  const others = make("optgroup", { label: "These need other changes too" }, ...listed(true));
  return [...listed(false), ...(others.children.length > 0 ? [others] : [])];
}

/** The glossary's words for parameters that have other names. */
const TERMS = new Map([
  ["mutator", "mutation"],
  ["keep", "elitism"],
  ["aspire", "aspiration"],
  ["upset", "one-to-one survival"],
]);

/** The field that the visitor has typed into, until they enter its value. */
let halfTyped: EventTarget | null = null;
document.addEventListener("input", (event) => (halfTyped = event.target));
document.addEventListener("change", () => (halfTyped = null));

/** Writes into a field, unless the visitor is in the middle of typing there. */
export function showIn(field: HTMLInputElement, text: string): void {
  if (field !== halfTyped || field !== document.activeElement) {
    field.value = text;
  }
}

export class KnobRow {
  readonly element: HTMLElement;
  private readonly control: HTMLInputElement | HTMLSelectElement;
  private readonly slider: HTMLInputElement | undefined;
  private readonly help = make("p", { className: "help" });

  constructor(knob: Knob, onChange: (value: string) => void) {
    const field = { type: "text", inputMode: "decimal", autocomplete: "off" } as const;
    this.control = knob.range === null ? make("select") : make("input", field);
    this.control.addEventListener("change", () => onChange(this.control.value.trim()));
    this.control.id = `knob-${knob.name}`;
    this.help.id = `help-${knob.name}`;
    this.control.setAttribute("aria-describedby", this.help.id);
    const label = make("label", { htmlFor: this.control.id }, knob.name);
    const name = make("span", { className: "name" }, label, hint(TERMS.get(knob.name) ?? knob.name));
    this.element = make("div", { className: "knob" }, name);

    // A slider is too coarse for a range beyond 1.
    if (knob.isRate && knob.range?.[1] === 1) {
      const least = Math.ceil(100 * knob.range[0]) / 100;
      const slider = make("input", { type: "range", min: String(least), max: "1", step: "0.01" });
      slider.ariaLabel = `${knob.name}, as a slider`;
      slider.addEventListener("input", () => (this.control.value = slider.value));
      slider.addEventListener("change", () => onChange(slider.value));
      this.element.append(slider);
      this.slider = slider;
    }
    this.element.append(this.control, this.help);
  }

  /** `typed` is what the visitor has set it to. It stays, even if the engine refuses it. */
  show(knob: Knob, typed: string | undefined): void {
    if (this.control instanceof HTMLSelectElement) {
      this.control.replaceChildren(...choicesOf(knob));
      this.control.value = knob.value;
    } else {
      showIn(this.control, typed ?? knob.value);
    }
    if (this.slider !== undefined) {
      this.slider.value = knob.value;
    }
    const chosen = knob.choices.find(({ name }) => name === knob.value);
    this.help.replaceChildren(...withCode(knob.warning ?? `${knob.help} ${chosen?.help ?? ""}`));
    this.element.classList.toggle("changed", typed !== undefined);
    // One that the visitor has set stays in sight, so that its warning does.
    this.element.hidden = knob.warning !== null && typed === undefined;
  }
}
