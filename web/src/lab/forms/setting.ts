// The form of one `[[run]]`: a method, its preset, and the parameters that are fixed, swept or tuned.

import type { Catalogue, Knob, Node } from "../../engine/types";
import { parameterName } from "../../request";
import type { Fields } from "../fields";
import { entriesOf, isATuning, listOf, nodeAt, textsOf, valuesIn, type Edit, type Path } from "../tree";

/** What the form needs to know of a key that a setting may fix, sweep or tune. */
interface Key {
  name: string;
  value: string;
  help: string;
  choices: string[];
  usualRange?: string | null;
}

/** The parameters of a preset. There are none while the engine is still being asked. */
export type KnobsOf = (method: string, preset: string) => Knob[];

/** These have a field of their own, or hold further keys. */
const OWN_FIELDS = ["name", "method", "preset", "params", "sweep", "tune"];

/** What the tuner may give a parameter: `20..400`, `20..400 log` or `a, b`. Nothing means its usual range. */
function rangeInWords(node: Node): string {
  const [from, to, log] = ["from", "to", "log"].map((key) => textsOf(nodeAt(node, [key]))[0]);
  return "table" in node
    ? `${from ?? ""}..${to ?? ""}${log === "true" ? " log" : ""}`
    : textsOf(node).join(", ");
}

function rangeOf(words: string): Node {
  const [, from, to, log] = /^\s*(\S+?)\s*\.\.\s*(\S+?)\s*(log)?\s*$/.exec(words) ?? [];
  if (from === undefined || to === undefined) {
    return listOf(valuesIn(words));
  }
  const end = (text: string): Node => ({ text: text.replace(",", ".") });
  const ends: [string, Node][] = [
    ["from", end(from)],
    ["to", end(to)],
  ];
  return { table: log === undefined ? ends : [...ends, ["log", { flag: true }]] };
}

/** `tune` is a list of names until one of them is given values. The others then get their `usual` ones. */
function tuneOf(ranges: Map<string, string>, usual: (name: string) => string): Node | undefined {
  if ([...ranges.values()].some((words) => words.trim() !== "")) {
    return { table: [...ranges].map(([name, words]) => [name, rangeOf(words.trim() || usual(name))]) };
  }
  return ranges.size > 0 ? listOf([...ranges.keys()]) : undefined;
}

export class SettingForm {
  private readonly path: Path;
  private readonly method: Catalogue["methods"][number] | undefined;
  private readonly parameters: Key[];
  /** The parameters, and the other keys that a setting may sweep. */
  private readonly keys: Key[];

  constructor(
    private readonly fields: Fields,
    private readonly catalogue: Catalogue,
    knobsOf: KnobsOf,
    private readonly index: number,
  ) {
    this.path = ["run", String(index)];
    const first = (key: string): string =>
      [...fields.textsAt([...this.path, key]), ...fields.textsAt([...this.path, "sweep", key])][0] ?? "";
    this.method = catalogue.methods.find(({ name }) => name === first("method"));
    const knobs = knobsOf(first("method"), first("preset")).toSorted(
      (a, b) => Number(b.isBasic) - Number(a.isBasic),
    );
    this.parameters = knobs.map((knob) => ({ ...knob, choices: knob.choices.map(({ name }) => name) }));
    const presets = this.method?.presets.map(({ name }) => name) ?? [];
    this.keys = [
      ...this.parameters,
      {
        name: "presolve",
        value: "none",
        help: "The logic that is applied before the search.",
        choices: catalogue.presolves,
      },
      { name: "preset", value: first("preset") || (presets[0] ?? ""), help: "", choices: presets },
    ];
  }

  draw(canBeRemoved: boolean): HTMLElement {
    const { fields, path } = this;
    const key = path.join("/");
    const heading = `Setting ${this.index + 1}`;
    const methods = this.catalogue.methods.map(({ name }) => name);
    const presets = this.method?.presets.map(({ name }) => name) ?? [];
    const isSwept = (name: string): boolean => fields.at([...path, "sweep", name]) !== undefined;
    const top = [
      isSwept("method")
        ? []
        : fields.choice([...path, "method"], "Method", methods, {
            also: () => [[[...path, "preset"], undefined]],
          }),
      isSwept("preset")
        ? []
        : fields.choice([...path, "preset"], "Preset", [["", "its default"], ...presets]),
      fields.words([...path, "name"], "Name", { placeholder: "any" }),
    ];
    const varied = isATuning(fields.plan) ? this.tuned() : this.swept();
    const remove = fields.button(
      `remove ${key}`,
      "Remove",
      () => fields.edit([[path, undefined]]),
      `Remove ${heading.toLowerCase()}`,
    );
    return fields.group(path, heading, [
      fields.row(key, top.flat()),
      ...this.fixed(),
      ...varied.rows,
      fields.row(`menus ${key}`, [varied.menu, this.menuToFix(), ...(canBeRemoved ? [remove] : [])]),
    ]);
  }

  private keyOf(name: string): Key | undefined {
    return this.keys.find((key) => key.name === parameterName(name));
  }

  /** A parameter stands under `params`, and any other key in the `[[run]]` itself. */
  private pathToFix(name: string): Path {
    return this.parameters.some((key) => key.name === name)
      ? [...this.path, "params", name]
      : [...this.path, name];
  }

  private namesUnder(table: string): string[] {
    return entriesOf(this.fields.at([...this.path, table])).map(([name]) => name);
  }

  private remover(path: Path): () => void {
    return () => this.fields.edit([[path, undefined]]);
  }

  private fixed(): HTMLElement[] {
    const { fields } = this;
    const others = entriesOf(fields.at(this.path)).filter(([name]) => !OWN_FIELDS.includes(name));
    const paths = [
      ...this.namesUnder("params").map((name) => ["params", name]),
      ...others.map(([name]) => [name]),
    ];
    return paths.map((rest) => {
      const path = [...this.path, ...rest];
      const name = rest.at(-1) ?? "";
      const { help, choices = [] } = this.keyOf(name) ?? {};
      const extras = { help, remove: this.remover(path) };
      return choices.length > 0
        ? fields.choice(path, name, choices, extras)
        : fields.number(path, name, extras);
    });
  }

  private menuToFix(): HTMLElement {
    const taken = ["preset", ...this.namesUnder("params"), ...this.namesUnder("sweep")].map(parameterName);
    const names = this.keys.map(({ name }) => name).filter((name) => !taken.includes(name));
    const fix = (name: string): void =>
      this.fields.edit([[this.pathToFix(name), { text: this.keyOf(name)?.value ?? "" }]]);
    return this.fields.menu(`fix ${this.index}`, "Fix a parameter…", names, fix);
  }

  private swept(): { rows: HTMLElement[]; menu: HTMLElement } {
    const { fields } = this;
    const swept = this.namesUnder("sweep");
    const rows = swept.map((name) => {
      const path = [...this.path, "sweep", name];
      const { help, choices = [] } = this.keyOf(name) ?? {};
      const extras = { help, remove: this.remover(path) };
      const label = `Values of ${name}`;
      return choices.length > 0
        ? fields.ticks(path, label, choices, { ...extras, keepsOrder: true })
        : fields.values(path, label, { ...extras, placeholder: "1, 2, 4" });
    });
    const sweep = (name: string): void => {
      const [value = this.keyOf(name)?.value ?? ""] = fields.textsAt(this.pathToFix(name));
      fields.edit([
        [this.pathToFix(name), undefined],
        [[...this.path, "sweep", name], listOf([value])],
      ]);
    };
    const names = this.keys
      .map(({ name }) => name)
      .filter((name) => !swept.map(parameterName).includes(name));
    return { rows, menu: fields.menu(`sweep ${this.index}`, "Sweep a parameter…", names, sweep) };
  }

  private tuned(): { rows: HTMLElement[]; menu: HTMLElement } {
    const { fields } = this;
    const path = [...this.path, "tune"];
    const node = fields.at(path);
    const ranges = new Map<string, string>([
      ...textsOf(node).map((name): [string, string] => [name, ""]),
      ...entriesOf(node).map(([name, values]): [string, string] => [name, rangeInWords(values)]),
    ]);
    const usual = (name: string): string => this.keyOf(name)?.usualRange ?? "";
    const withRange = (name: string, words: string): Edit[] => [
      [path, tuneOf(new Map(ranges).set(name, words), usual)],
    ];
    const rows = [...ranges].map(([name, shown]) =>
      fields.typed([...path, name], `Range of ${name}`, (words) => withRange(name, words), {
        shown,
        placeholder: usual(name),
        remove: () =>
          fields.edit([[path, tuneOf(new Map([...ranges].filter(([other]) => other !== name)), usual)]]),
      }),
    );
    const help =
      ranges.size === 0
        ? "Every parameter that is worth it is tuned, unless you name some."
        : "A range is written `0..1`, `20..400 log` or `rank, tournament`. An empty field means the usual one.";
    const names = this.parameters.map(({ name }) => name).filter((name) => !ranges.has(name));
    return {
      rows: [...rows, fields.help(`tune ${this.index}`, help)],
      menu: fields.menu(`tune ${this.index}`, "Tune a parameter…", names, (name) =>
        fields.edit(withRange(name, "")),
      ),
    };
  }
}
