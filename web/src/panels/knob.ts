// The control of one parameter, with its help.

import { make } from "../dom";
import type { Knob } from "../engine/types";

function menu(knob: Knob, onChange: (value: string) => void): HTMLSelectElement {
  const select = make("select", {}, ...knob.choices.map((choice) => new Option(choice)));
  select.addEventListener("change", () => onChange(select.value));
  return select;
}

function field(onChange: (value: string) => void): HTMLInputElement {
  const input = make("input", { type: "text", inputMode: "decimal", autocomplete: "off" });
  input.addEventListener("change", () => onChange(input.value.trim()));
  return input;
}

/** Help has the names of values between backticks. */
function withCode(text: string): (Node | string)[] {
  return text.split("`").map((piece, index) => (index % 2 === 1 ? make("code", {}, piece) : piece));
}

export class KnobRow {
  readonly element: HTMLElement;
  private readonly control: HTMLInputElement | HTMLSelectElement;
  private readonly slider: HTMLInputElement | undefined;
  private readonly help = make("p", { className: "help" });

  constructor(knob: Knob, onChange: (value: string) => void) {
    this.control = knob.range === null ? menu(knob, onChange) : field(onChange);
    this.control.id = `knob-${knob.name}`;
    this.help.id = `help-${knob.name}`;
    this.control.setAttribute("aria-describedby", this.help.id);
    const label = make("label", { htmlFor: this.control.id }, knob.name);
    this.element = make("div", { className: "knob" }, label);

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
    this.control.value = knob.range === null ? knob.value : (typed ?? knob.value);
    if (this.slider !== undefined) {
      this.slider.value = knob.value;
    }
    this.help.replaceChildren(...withCode(knob.warning ?? knob.help));
    this.element.classList.toggle("changed", typed !== undefined);
    // One that the visitor has set stays in sight, so that its warning does.
    this.element.hidden = knob.warning !== null && typed === undefined;
  }
}
