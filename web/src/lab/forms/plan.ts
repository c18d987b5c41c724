// The form of a plan, apart from its figures and tables: its puzzles, its seeds, its budget and its settings.

import { byId, download } from "../../dom";
import type { Engine } from "../../engine/client";
import type { Catalogue, Knob } from "../../engine/types";
import { fromWords } from "../../request";
import { setChildren, type Fields } from "../fields";
import type { LabFile } from "../setup";
import { entriesOf, isATuning, listOf, runsOf, tableOfTexts } from "../tree";
import { SettingForm } from "./setting";

/** The keys that have a place of their own, here or among the figures. Any other gets a plain field. */
const KNOWN = [
  "title",
  "puzzles",
  "max_evals",
  "max_iters",
  "time_limit",
  "run",
  "figure",
  "table",
  "labels",
  "decimal",
];

export class PlanForm {
  /** By method and preset. */
  private readonly knobs = new Map<string, Knob[]>();

  /** It calls `redraw` when it has learnt the parameters of a method. */
  constructor(
    private readonly fields: Fields,
    private readonly catalogue: Catalogue,
    private readonly desk: Engine,
    private readonly redraw: () => void,
  ) {}

  draw(files: LabFile[]): void {
    const { fields } = this;
    const isTuning = isATuning(fields.plan);
    const ownKeys = isTuning ? ["test", "tuning_runs", "seed"] : ["seeds"];
    const effort = isTuning
      ? [
          fields.number(["tuning_runs"], "Runs of the search", { placeholder: "2,000" }),
          fields.number(["seed"], "Seed of the search", { placeholder: "1" }),
        ]
      : [fields.number(["seeds"], "Seeds", { placeholder: "1" })];
    const budget = [
      fields.number(["max_evals"], "Evaluations a run"),
      fields.number(["max_iters"], "Iterations a run"),
      fields.number(["time_limit"], "Seconds a run"),
    ];
    const others = entriesOf(fields.plan).filter(([key]) => ![...KNOWN, ...ownKeys].includes(key));
    const plainFields = others.map(([key, node]) => {
      const extras = { remove: () => fields.edit([[[key], undefined]]) };
      return "list" in node ? fields.values([key], key, extras) : fields.number([key], key, extras);
    });
    const runs = runsOf(fields.plan);
    const knobsOf = (method: string, preset: string): Knob[] => this.knobsOf(method, preset);
    const settings = runs.map((_, index) =>
      new SettingForm(fields, this.catalogue, knobsOf, index).draw(runs.length > 1),
    );
    const add = (): void =>
      fields.edit([[["run", String(runs.length)], tableOfTexts({ method: "ga", preset: "tuned" })]]);

    setChildren(byId("plan-puzzles"), [
      fields.words(["title"], "Title"),
      this.puzzles("puzzles", isTuning ? "Puzzles to train on" : "Puzzles", files, ""),
      ...(isTuning
        ? [
            this.puzzles(
              "test",
              "Puzzles to test on",
              files,
              "Without any, a third of the others is held back.",
            ),
          ]
        : []),
    ]);
    setChildren(byId("plan-settings"), [
      fields.row("effort", [...effort, ...budget]),
      fields.help(
        "budget",
        "A run ends at the first limit that it reaches. A limit in seconds gives other results on each computer.",
      ),
      ...plainFields,
      ...settings,
      fields.button("add run", "Add a setting", add),
    ]);
  }

  private puzzles(key: string, heading: string, files: LabFile[], help: string): HTMLElement {
    const { fields, catalogue } = this;
    const names = fields.textsAt([key]);
    const list = (chosen: string[]): void =>
      fields.edit([[[key], chosen.length > 0 ? listOf(chosen) : undefined]]);
    const rows = names.map((name, index) => {
      const own = `${key} ${index}`;
      const file = files.find((file) => file.name === name);
      const save = (text: string): HTMLElement =>
        fields.button(`save ${own}`, "Save", () => download(name, new Blob([text])), `Save ${name}`);
      return fields.row(
        own,
        [
          fields.element("span", own, { textContent: name }),
          ...(file !== undefined && "text" in file ? [save(file.text)] : []),
          fields.button(`remove ${own}`, "✕", () => list(names.toSpliced(index, 1)), `Remove ${name}`),
        ],
        "listed",
      );
    });
    const offered = [
      ...files.map(({ name }) => name),
      ...catalogue.sets.map((name) => `set:${name}`),
      ...catalogue.samples.map((name) => `sample:${name}`),
    ];
    const others = offered.filter((name) => !names.includes(name));
    const menu = fields.menu(key, key === "test" ? "Add a set to test on…" : "Add a set…", others, (name) =>
      list([...names, name]),
    );
    return fields.group([key], heading, [...rows, menu, fields.help(key, help)]);
  }

  private knobsOf(method: string, preset: string): Knob[] {
    const key = `${method} ${preset}`;
    if (!this.knobs.has(key)) {
      this.knobs.set(key, []);
      const request = { ...fromWords(key), puzzle: "", seed: "1", max_evals: "", max_iters: "" };
      // The check of the plan says so if there is no such method or preset.
      this.desk.ask("describe", request, "").then(
        ({ knobs }) => {
          this.knobs.set(key, knobs);
          this.redraw();
        },
        () => undefined,
      );
    }
    return this.knobs.get(key) ?? [];
  }
}
