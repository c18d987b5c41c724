// The method, its preset, the parameters that apply, the seed and the budget.

import { byId, make, onClick, options, setText } from "../dom";
import type { Catalogue, Description, Method, Request } from "../engine/types";
import { capitalised, inPageWords } from "../words";
import { term } from "./glossary";
import { KnobRow, showIn } from "./knob";

interface Owner {
  /** These settings need a new run. */
  change(part: Partial<Request>): void;
  setParam(name: string, value: string, isRate: boolean): void;
}

export function methodOptions(catalogue: Catalogue): HTMLElement[] {
  const group = (label: string, isMetaheuristic: boolean): HTMLElement => {
    const methods = catalogue.methods.filter((method) => method.isMetaheuristic === isMetaheuristic);
    return make("optgroup", { label }, ...options(methods.map((method) => method.name)));
  };
  return [group("Metaheuristics", true), group("Others", false)];
}

export class Knobs {
  private readonly method = byId("method", HTMLSelectElement);
  private readonly preset = byId("preset", HTMLSelectElement);
  private readonly presolve = byId("presolve", HTMLSelectElement);
  private readonly seed = byId("seed", HTMLInputElement);
  private readonly budget = byId("budget", HTMLInputElement);
  private readonly mostIterations = byId("most-iterations", HTMLInputElement);
  private readonly rows = new Map<string, KnobRow>();
  private readonly error = byId("settings-error");
  private shownMethod: Method | undefined;

  constructor(
    catalogue: Catalogue,
    private readonly owner: Owner,
  ) {
    this.method.append(...methodOptions(catalogue));
    this.presolve.append(...options(catalogue.presolves));
    const onChange = (control: HTMLElement, part: () => Partial<Request>): void =>
      control.addEventListener("change", () => owner.change(part()));
    // An iteration of one method is nothing like that of another, so its limit goes too.
    onChange(this.method, () => ({
      method: this.method.value,
      preset: "",
      presolve: "",
      params: [],
      max_iters: "",
    }));
    onChange(this.preset, () => ({ preset: this.preset.value, presolve: "", params: [] }));
    onChange(this.presolve, () => ({ presolve: this.presolve.value }));
    onChange(this.seed, () => ({ seed: this.seed.value }));
    onChange(this.budget, () => ({ max_evals: this.budget.value }));
    onChange(this.mostIterations, () => ({ max_iters: this.mostIterations.value.trim() }));
    onClick("new-seed", () => owner.change({ seed: String(Math.floor(Math.random() * 100_000)) }));
    onClick("as-preset", () => owner.change({ presolve: "", params: [] }));
  }

  show(request: Request, method: Method, description: Description): void {
    if (method !== this.shownMethod) {
      this.rebuild(method, description);
    }
    const preset = method.presets.find(({ name }) => name === request.preset) ?? method.presets[0];
    this.method.value = method.name;
    this.preset.value = preset?.name ?? "";
    this.presolve.value = description.presolve;
    showIn(this.seed, request.seed);
    showIn(this.budget, request.max_evals);
    showIn(this.mostIterations, request.max_iters);
    this.budget.placeholder = request.max_iters === "" ? "no limit" : "see below";
    this.mostIterations.placeholder = request.max_evals === "" ? "no limit" : "see above";
    setText(byId("most-iterations-name"), `${capitalised(method.iteration)}s`);
    setText(byId("most-iterations-help"), `Or it stops after this many ${method.iteration}s.`);
    setText(byId("method-help"), `${method.summary}.`);
    setText(byId("preset-help"), preset?.summary ?? "");

    byId("as-preset", HTMLButtonElement).disabled = request.params.length === 0 && request.presolve === "";

    const typed = new Map(request.params);
    for (const knob of description.knobs) {
      this.rows.get(knob.name)?.show(knob, typed.get(knob.name));
    }
    this.complain(description.culprit, description.refusal ?? "");
  }

  offers(name: string): boolean {
    return this.rows.has(name);
  }

  /** Puts the message under the field that is to blame. */
  complain(culprit: string | null, message: string): void {
    const fields = new Map([
      ["seed", this.seed],
      ["max_evals", this.budget],
      ["max_iters", this.mostIterations],
    ]);
    const row =
      this.rows.get(culprit ?? "")?.element ?? (fields.get(culprit ?? "") ?? this.preset).parentElement;
    const isNew = this.error.textContent !== inPageWords(message);
    setText(this.error, inPageWords(message));
    if (message !== "" && isNew) {
      row?.append(this.error);
      row?.closest("details")?.setAttribute("open", "");
      this.error.scrollIntoView({ block: "nearest" });
    }
  }

  /** Rows are kept while the method is, so that the one in use keeps the focus. */
  private rebuild(method: Method, description: Description): void {
    this.shownMethod = method;
    this.preset.replaceChildren(...options(method.presets.map(({ name }) => name)));
    // The message must not go with the row that it is in.
    this.preset.parentElement?.append(this.error);
    setText(this.error, "");
    const basics = byId("basics");
    const groups = new Map<string, HTMLElement>();
    basics.replaceChildren();
    this.rows.clear();
    for (const knob of description.knobs) {
      const row = new KnobRow(knob, (value) => this.owner.setParam(knob.name, value, knob.isRate));
      this.rows.set(knob.name, row);
      if (!knob.isBasic && !groups.has(knob.group)) {
        const heading = make("h3", {}, term(knob.group, capitalised(knob.group)));
        groups.set(knob.group, make("div", { className: "group" }, heading));
      }
      (knob.isBasic ? basics : groups.get(knob.group))?.append(row.element);
    }
    byId("parameters").replaceChildren(...groups.values());
  }
}
