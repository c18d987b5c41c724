// A plan as a tree of values, which is how the form sees its TOML. The engine reads it, and changes it.

import { SLOTS, YOURS, type Slot } from "../code/slots";
import type { Node } from "../engine/types";

/** The keys that lead to a value, such as `run`, `0`, `method`. */
export type Path = string[];

/** Without a node, the value is removed. */
export type Edit = [Path, Node | undefined];

export const NO_PLAN: Node = { table: [] };

export function entriesOf(node: Node | undefined): [string, Node][] {
  return node !== undefined && "table" in node ? node.table : [];
}

/** A lone value is a list of one. */
export function membersOf(node: Node | undefined): Node[] {
  if (node === undefined) {
    return [];
  }
  return "list" in node ? node.list : [node];
}

export function nodeAt(root: Node | undefined, path: Path): Node | undefined {
  const step = (node: Node | undefined, key: string): Node | undefined =>
    entriesOf(node).find(([own]) => own === key)?.[1] ??
    (/^\d+$/.test(key) ? membersOf(node)[Number(key)] : undefined);
  return path.reduce(step, root);
}

export function textsOf(node: Node | undefined): string[] {
  return membersOf(node).flatMap((member) => {
    if ("flag" in member) {
      return String(member.flag);
    }
    return "text" in member ? member.text : [];
  });
}

export function listOf(texts: string[]): Node {
  return { list: texts.map((text) => ({ text })) };
}

export function tableOfTexts(entries: Record<string, string | string[]>): Node {
  const node = (value: string | string[]): Node =>
    typeof value === "string" ? { text: value } : listOf(value);
  return { table: Object.entries(entries).map(([key, value]) => [key, node(value)]) };
}

export function runsOf(plan: Node): Node[] {
  return membersOf(nodeAt(plan, ["run"]));
}

/** All that it lists as puzzles. */
export function groupsOf(plan: Node): string[] {
  return ["puzzles", "test"].flatMap((key) => textsOf(nodeAt(plan, [key])));
}

/** As the engine tells it: by a key that only a tuning has. */
export function isATuning(plan: Node): boolean {
  const keys = [
    nodeAt(plan, ["tuning_runs"]),
    nodeAt(plan, ["test"]),
    ...runsOf(plan).map((run) => nodeAt(run, ["tune"])),
  ];
  return keys.some((node) => node !== undefined);
}

/** Each key that some setting sweeps, with all its values. */
export function sweptIn(plan: Node): Map<string, string[]> {
  const swept = new Map<string, string[]>();
  for (const [key, values] of runsOf(plan).flatMap((run) => entriesOf(nodeAt(run, ["sweep"])))) {
    swept.set(key, [...new Set([...(swept.get(key) ?? []), ...textsOf(values)])]);
  }
  return swept;
}

/** The slots that the plan fills with the visitor's code. */
export function slotsOfPlan(plan: Node): Slot[] {
  const tables = runsOf(plan).flatMap((run) => ["params", "sweep", "tune"].map((key) => nodeAt(run, [key])));
  return SLOTS.filter((slot) => tables.some((table) => textsOf(nodeAt(table, [slot])).includes(YOURS)));
}

/** The plan without what only shapes its report. */
export function termsOf(plan: Node): [string, Node][] {
  return entriesOf(plan).filter(([key]) => !["title", "figure", "table", "labels", "decimal"].includes(key));
}

/** A number as a plan has it. A visitor may write `0,5` or `300,000`. */
export function plainNumber(typed: string): string {
  const text = typed.trim();
  if (/^[1-9]\d{0,2}([,\s']\d{3})+$/.test(text)) {
    return text.replace(/\D/g, "");
  }
  return /^\d+,\d+$/.test(text) ? text.replace(",", ".") : text;
}

/** `1, 2, 4` and `1,2,4` are three values. `0,1; 0,5` and `0,1 0,5` are two, and `0,5` is one. */
export function valuesIn(typed: string): string[] {
  if (/^\s*0,\d+\s*$/.test(typed)) {
    return [plainNumber(typed)];
  }
  const separator = /\S[\s;]+\S/.test(typed) ? /,?\s+|;|,$/ : /[,;]/;
  const values = typed.trim().split(separator).map(plainNumber);
  return values.filter((value) => value !== "");
}
