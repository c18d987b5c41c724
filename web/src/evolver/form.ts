// The fields of an order, and the command that says the same.

import { byId, options } from "../dom";
import type { Catalogue, Commission } from "../engine/types";

/** These orders use all their time, and the others end once they are met. */
const AIMS = ["hardest", "hard_for"];

function field(name: string): HTMLInputElement | HTMLSelectElement {
  const element = byId(`order-${name}`);
  return element instanceof HTMLSelectElement ? element : byId(`order-${name}`, HTMLInputElement);
}

export class OrderForm {
  private readonly form = byId("order-form", HTMLFormElement);

  constructor(catalogue: Catalogue, changed: () => void) {
    const methods = catalogue.methods.filter((method) => method.isMetaheuristic);
    const settings = methods.flatMap(({ name, presets }) =>
      presets.map((preset) => `${name} ${preset.name}`),
    );
    field("hard_for").append(...options(settings));
    field("technique").append(...options(catalogue.techniques));
    field("technique").value = "swordfish";
    field("rule").append(...options(catalogue.rules.filter((rule) => rule !== "killer")));
    field("symmetry").append(...options(catalogue.symmetries));
    this.form.addEventListener("input", (event) => {
      if (event.target instanceof HTMLElement && event.target.id.startsWith("order-")) {
        this.showFields();
        changed();
      }
    });
    this.showFields();
  }

  get size(): number {
    return Number(field("size").value);
  }

  get rule(): string {
    return field("rule").value;
  }

  get isAnAim(): boolean {
    return AIMS.includes(field("kind").value);
  }

  /** `undefined` if a field is wrong, which the browser then points out. */
  commission(drawing: string): Commission | undefined {
    const shown = [...this.form.querySelectorAll("input")].filter((input) => !input.closest("[hidden]"));
    if (!shown.every((input) => input.reportValidity())) {
      return undefined;
    }
    const kind = field("kind").value;
    const fixed: Record<string, string> = { pattern: drawing, hardest: "1" };
    return {
      size: this.size,
      rule: this.rule,
      symmetry: field("symmetry").value,
      seed: field("seed").value === "" ? Math.floor(Math.random() * 1e6) : Number(field("seed").value),
      order: [
        [kind, fixed[kind] ?? field(kind).value],
        ["time_limit", this.isAnAim ? field("seconds").value : "inf"],
      ],
    };
  }

  private showFields(): void {
    for (const element of byId("evolver").querySelectorAll<HTMLElement>("[data-for]")) {
      element.hidden = !element.dataset.for?.split(" ").includes(field("kind").value);
    }
  }
}

/** For a Unix shell. */
export function commandFor({ size, rule, symmetry, seed, order }: Commission): string {
  const quoted = (text: string): string => (/^[\w.-]+$/.test(text) ? text : `'${text.replaceAll("'", "")}'`);
  const flags = new Map([
    ["size", String(size)],
    ["rules", rule],
    ["symmetry", symmetry],
    ...order,
    ["seed", String(seed)],
  ]);
  const usual = new Map([
    ["size", "9"],
    ["rules", ""],
    ["symmetry", "none"],
    ["time_limit", "inf"],
  ]);
  const words = ["evodoku", "generate"];
  for (const [key, value] of flags) {
    if (key === "pattern") {
      words.unshift(`echo ${value} > pattern.txt;`);
      words.push("--pattern pattern.txt");
    } else if (key === "hardest") {
      words.push("--hardest");
    } else if (usual.get(key) !== value) {
      words.push(`--${key.replace("_", "-")} ${quoted(value)}`);
    }
  }
  return words.join(" ");
}
