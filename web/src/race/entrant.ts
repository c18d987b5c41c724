// One setting in a race, and its row of controls.

import { make, options } from "../dom";
import { fromWords, inWords } from "../request";
import type { Catalogue, Setting } from "../engine/types";
import { methodOptions } from "../panels/knobs";

export class Entrant {
  readonly element: HTMLElement;
  readonly remove = make("button", { type: "button" }, "Remove");
  readonly error = make("p", { className: "error", role: "alert" });
  private readonly method = make("select");
  private readonly preset = make("select");
  private readonly params = make("input", {
    type: "text",
    placeholder: "name=value …",
    spellcheck: false,
    autocapitalize: "off",
  });

  constructor(
    private readonly catalogue: Catalogue,
    setting: Setting,
    readonly number: number,
  ) {
    this.method.append(...methodOptions(catalogue));
    this.method.value = setting.method;
    this.listPresets();
    this.preset.value = setting.preset || this.preset.value;
    this.params.value = inWords({ ...setting, method: "", preset: "" });
    this.method.addEventListener("change", () => this.listPresets());
    this.remove.ariaLabel = `Remove setting ${number}`;
    this.element = make(
      "fieldset",
      { className: "row entrant" },
      make("legend", {}, `Setting ${number}`),
      make("label", {}, "Method", this.method),
      make("label", {}, "Preset", this.preset),
      make("label", {}, "Parameters", this.params),
      this.remove,
      this.error,
    );
  }

  label(): string {
    return `${this.method.value} ${this.preset.value} ${this.params.value}`.trim();
  }

  setting(): Setting {
    return fromWords(this.label());
  }

  private listPresets(): void {
    const method = this.catalogue.methods.find(({ name }) => name === this.method.value);
    this.preset.replaceChildren(...options(method?.presets.map(({ name }) => name) ?? []));
  }
}
