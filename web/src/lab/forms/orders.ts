// The form of the figures and tables that a plan orders, and of the visitor's own words for them.

import { byId } from "../../dom";
import { setChildren, type Choice, type Fields } from "../fields";
import {
  entriesOf,
  isATuning,
  listOf,
  membersOf,
  runsOf,
  sweptIn,
  tableOfTexts,
  type Edit,
  type Path,
} from "../tree";

const COSTS = ["evaluations", "iterations", "seconds"];
const MEASURES = ["success", ...COSTS, "conflicts"];
const KINDS = ["bars", "lines", "boxes", "heat-map", "curves", "ecdf"];
const AVERAGES: Choice[] = [["", "its default"], "median", "mean"];

/** These follow the runs as they spend a cost. */
function isACourse(kind: string): boolean {
  return ["curves", "ecdf"].includes(kind);
}

export class OrdersForm {
  /** Where each figure is shown, and then each table. */
  frames: HTMLElement[] = [];

  constructor(private readonly fields: Fields) {}

  draw(): void {
    const { fields } = this;
    this.frames = [];
    byId("orders-of-a-tuning").hidden = !isATuning(fields.plan);
    if (isATuning(fields.plan)) {
      setChildren(byId("orders"), []);
      return;
    }
    const paths = (key: string): Path[] =>
      membersOf(fields.at([key])).map((_, index) => [key, String(index)]);
    const [x = "setting", series] = sweptIn(fields.plan).keys();
    const rows = series === undefined ? [x] : [x, series];
    setChildren(byId("orders"), [
      ...paths("figure").map((path) => this.order(path, "Figure", this.figure(path))),
      ...paths("table").map((path) => this.order(path, "Table", this.table(path))),
      fields.row("add order", [
        this.adder("figure", { kind: "bars", x, y: "success", ...(series === undefined ? {} : { series }) }),
        this.adder("table", { rows, values: ["success", "evaluations"] }),
      ]),
      this.labels(),
    ]);
  }

  private adder(key: string, keys: Record<string, string | string[]>): HTMLElement {
    const count = membersOf(this.fields.at([key])).length;
    const taken = Array.from(
      { length: count },
      (_, index) => this.fields.textsAt([key, String(index), "name"])[0],
    );
    const names = Array.from({ length: count + 1 }, (_, index) => `${key}-${index + 1}`);
    const name = names.find((name) => !taken.includes(name)) ?? key;
    const add = (): void => this.fields.edit([[[key, String(count)], tableOfTexts({ name, ...keys })]]);
    return this.fields.button(`add ${key}`, `Add a ${key}`, add);
  }

  /** What the runs can be sorted by. */
  private sides(): string[] {
    const { plan } = this.fields;
    const ofRuns = runsOf(plan).length > 1 ? ["run", "method", "preset"] : [];
    return [...new Set([...sweptIn(plan).keys(), "setting", "group", "puzzle", ...ofRuns])];
  }

  private order(path: Path, what: string, own: HTMLElement[]): HTMLElement {
    const { fields } = this;
    const key = path.join("/");
    const heading = `${what} ${Number(path[1]) + 1}`;
    const frame = fields.element("div", `frame ${key}`, { className: "frame" });
    this.frames.push(frame);
    const known = new Map([...sweptIn(fields.plan), ["group", fields.textsAt(["puzzles"])]]);
    const limited = entriesOf(fields.at([...path, "only"])).map(([name]) => name);
    const only = limited.map((name) => {
      const remove = (): void => fields.edit([[[...path, "only", name], undefined]]);
      return fields.ticks([...path, "only", name], `Only these values of ${name}`, known.get(name) ?? [], {
        remove,
      });
    });
    const limit = (name: string): void =>
      fields.edit([[[...path, "only", name], listOf(known.get(name)?.slice(0, 1) ?? [])]]);
    const unlimited = [...known.keys()].filter((name) => !limited.includes(name));
    const remove = fields.button(
      `remove ${key}`,
      "Remove",
      () => fields.edit([[path, undefined]]),
      `Remove ${heading.toLowerCase()}`,
    );
    const last = fields.row(`last ${key}`, [
      fields.menu(`only ${key}`, "Show only some…", unlimited, limit),
      remove,
    ]);
    const controls = fields.row(`controls ${key}`, [...own, ...only, last], "controls");
    return fields.group(path, heading, [fields.row(`order ${key}`, [controls, frame], "order")]);
  }

  private figure(path: Path): HTMLElement[] {
    const { fields } = this;
    const at = (key: string): Path => [...path, key];
    const [kind = "bars"] = fields.textsAt(at("kind"));
    const measures =
      { curves: ["conflicts", "best", "mean", "diversity"], ecdf: ["success"] }[kind] ?? MEASURES;
    // A key cannot be on both sides, so choosing that of the other side exchanges the two.
    const tradeWith =
      (other: string, own: string) =>
      (chosen: string): Edit[] =>
        fields.textsAt(at(other))[0] === chosen ? [[at(other), fields.at(at(own))]] : [];
    const also = (chosen: string): Edit[] => this.axesFor(path, kind, chosen);
    return [
      fields.row(`axes ${path[1]}`, [
        fields.choice(at("kind"), "Kind", KINDS, { also }),
        fields.choice(at("x"), "Across (x)", isACourse(kind) ? COSTS : this.sides(), {
          also: tradeWith("series", "x"),
        }),
        fields.choice(at("y"), "Measure (y)", measures),
        fields.choice(at("series"), "Series", [["", "none"], ...this.sides()], {
          also: tradeWith("x", "series"),
        }),
        fields.choice(at("average"), "Average", AVERAGES),
        fields.words(at("name"), "File name"),
        fields.words(at("title"), "Title"),
        fields.number(at("width_cm"), "Width in cm", { placeholder: "12" }),
        fields.words(at("x_label"), "Label of x"),
        fields.words(at("y_label"), "Label of y"),
      ]),
      fields.row(`flags ${path[1]}`, [
        fields.flag(at("log_x"), "log x", isACourse(kind) && fields.textsAt(at("x"))[0] !== "iterations"),
        fields.flag(at("log_y"), "log y", false),
        fields.flag(at("intervals"), "intervals", true),
      ]),
    ];
  }

  /** A new kind of figure gets axes that suit it, where the old ones do not. */
  private axesFor(path: Path, before: string, kind: string): Edit[] {
    const set = (key: string, text: string): Edit => [[...path, key], { text }];
    const edits: Edit[] = [];
    if (isACourse(kind) !== isACourse(before)) {
      edits.push(set("x", isACourse(kind) ? "evaluations" : "setting"), [[...path, "series"], undefined]);
    }
    if (kind === "heat-map" && (isACourse(before) || this.fields.at([...path, "series"]) === undefined)) {
      edits.push(set("series", this.fields.textsAt([...path, "x"])[0] === "group" ? "setting" : "group"));
    }
    const showsSuccess = this.fields.textsAt([...path, "y"])[0] === "success";
    if (isACourse(kind) || isACourse(before)) {
      edits.push(set("y", { curves: "conflicts", boxes: "evaluations" }[kind] ?? "success"));
    } else if (kind === "boxes" && showsSuccess) {
      edits.push(set("y", "evaluations"));
    }
    return edits;
  }

  private table(path: Path): HTMLElement[] {
    const { fields } = this;
    const at = (key: string): Path => [...path, key];
    return [
      fields.ticks(at("rows"), "Rows", this.sides()),
      fields.ticks(at("values"), "Measures", MEASURES),
      fields.row(`words ${path[1]}`, [
        fields.choice(at("columns"), "Columns", [["", "none"], ...this.sides()]),
        fields.choice(at("average"), "Average", AVERAGES),
        fields.words(at("name"), "File name"),
        fields.words(at("title"), "Caption"),
      ]),
    ];
  }

  private labels(): HTMLElement {
    const { fields } = this;
    const swept = sweptIn(fields.plan);
    const values = [...swept.values()].flat().filter((value) => !/^[\d-]/.test(value));
    const labelled = entriesOf(fields.at(["labels"])).map(([word]) => word);
    const words = new Set([
      ...fields.textsAt(["puzzles"]),
      ...swept.keys(),
      ...values,
      ...MEASURES,
      "group",
      "setting",
      "puzzle",
      ...labelled,
    ]);
    const labels = [...words].map((word) => fields.words(["labels", word], word));
    const decimal = fields.choice(["decimal"], "Decimal sign", [
      ["", "0.5"],
      [",", "0,5"],
    ]);
    return fields.group(["labels"], "Your own words", [fields.row("labels", [...labels, decimal])]);
  }
}
