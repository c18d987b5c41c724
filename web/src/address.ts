// All that the page shows, as the part of the address after `#`, and back. The engine checks the values.

import { SLOTS, slotsUsedBy, YOURS, type Sources } from "./code/slots";
import type { Change, Request } from "./engine/types";
import { isAKeyOfTheLab, labPairs, readLab, type LabSetup } from "./lab/setup";
import { parameterName } from "./request";

export interface RaceSetup {
  /** Each is a method, a preset and parameters, as in `ga classic crossover=none`. */
  settings: string[];
  seeds: string;
  budget: string;
  /** Whether it starts by itself. */
  runs: boolean;
}

export interface Link {
  request: Request;
  /** Rates that move during the run. */
  changes: Change[];
  /** Whether it starts by itself. */
  runs: boolean;
  /** Iterations a second, if the link says. */
  speed: number | undefined;
  /** The name of a puzzle that is no sample, and its symbols if they are not numbers. */
  name: string;
  symbols: string;
  race: RaceSetup;
  lab: LabSetup;
  code: Sources;
  /** The number of a lesson, or the text of a teacher's own. */
  lesson: string;
}

/** What a first visitor sees. */
const OPENING = "puzzle=sample:gentle&preset=classic&speed=10";

/** What a link means by leaving a key out. Stored links rely on this. */
const DEFAULTS: Request = {
  puzzle: "sample:hard",
  method: "ga",
  preset: "",
  presolve: "",
  params: [],
  seed: "1",
  max_evals: "",
  max_iters: "",
};

/** The keys that are fields of a request. */
const FIELDS = ["puzzle", "method", "preset", "presolve", "seed", "max_evals", "max_iters"] as const;

/** `at.120.mutation`: a rate that moves after 120 iterations. */
const CHANGE = /^at\.(\d{1,15})\.(.+)$/;

function speaksOfTheRun(key: string): boolean {
  return FIELDS.some((field) => field === key) || /^(p\.|at\.|code\.|run$|speed$|race$)/.test(key);
}

/** The keys of `hash` that mean nothing here. */
export function unknownKeys(hash: string): string[] {
  const others = ["name", "symbols", "race_seeds", "race_evals", "race_run", "lesson"];
  return [...new URLSearchParams(hash).keys()].filter(
    (key) => !speaksOfTheRun(key) && !isAKeyOfTheLab(key) && !others.includes(key),
  );
}

/** Keys that mean nothing here, such as `utm_source`, are ignored. */
export function readLink(hash: string): Link {
  const given = new URLSearchParams(hash.replace(/^#/, ""));
  const pairs = [...given.keys()].some(speaksOfTheRun) ? given : new URLSearchParams(OPENING);
  const text = (key: string): string => given.get(key) ?? "";
  const link: Link = {
    request: structuredClone(DEFAULTS),
    changes: [],
    runs: text("run") === "1",
    speed: Number(pairs.get("speed")) > 0 ? Number(pairs.get("speed")) : undefined,
    name: text("name"),
    symbols: text("symbols"),
    race: {
      settings: given.getAll("race"),
      seeds: text("race_seeds"),
      budget: text("race_evals"),
      runs: text("race_run") === "1",
    },
    lab: readLab(given),
    code: {},
    lesson: text("lesson"),
  };
  for (const [key, value] of pairs) {
    const field = FIELDS.find((field) => field === key);
    const [, iteration, rate] = CHANGE.exec(key) ?? [];
    const isForTheRaceAlone = value === "" && given.has(key.replace("p.", "code."));
    if (field !== undefined) {
      link.request[field] = value;
    } else if (key.startsWith("p.") && !isForTheRaceAlone) {
      link.request.params.push([parameterName(key.slice(2)), value]);
    } else if (rate !== undefined) {
      link.changes.push({ iteration: Number(iteration), name: rate, value });
    }
  }
  for (const slot of SLOTS.filter((slot) => given.has(`code.${slot}`))) {
    link.code[slot] = text(`code.${slot}`).replace(/\r\n?/g, "\n");
    if (!given.has(`p.${slot}`)) {
      link.request.params.push([slot, YOURS]);
    }
  }
  return link;
}

export function writeLink(link: Link): string {
  const { request, race } = link;
  const pairs = new URLSearchParams();
  const add = (key: string, value: string): void => {
    if (value !== "") {
      pairs.append(key, value);
    }
  };
  FIELDS.forEach((field) => add(field, request[field]));
  add("name", link.name);
  add("symbols", link.symbols);
  request.params.forEach(([name, value]) => pairs.append(`p.${name}`, value));
  link.changes.forEach(({ iteration, name, value }) => add(`at.${iteration}.${name}`, value));
  race.settings.forEach((setting) => add("race", setting));
  add("race_seeds", race.seeds);
  add("race_evals", race.budget);
  add("race_run", race.runs ? "1" : "");
  for (const slot of SLOTS.filter((slot) => link.code[slot] !== undefined)) {
    if (!slotsUsedBy([request]).includes(slot) && !pairs.has(`p.${slot}`)) {
      pairs.append(`p.${slot}`, "");
    }
    pairs.append(`code.${slot}`, link.code[slot] ?? "");
  }
  labPairs(link.lab).forEach(([key, value]) => pairs.append(key, value));
  add("lesson", link.lesson);
  add("speed", link.speed === undefined ? "" : String(link.speed));
  add("run", link.runs ? "1" : "");
  // These two need no escape, and a large puzzle is full of them.
  const hash = pairs.toString().replaceAll("%2C", ",").replaceAll("%3A", ":");
  return new URL(`#${hash}`, location.href).href;
}

/** Keeps the browser's address current, so that a reload, Back and sharing all work. */
export class AddressBar {
  private lastActivity: string | undefined;
  private retry: number | undefined;

  /** Several changes in a row that are one `activity`, such as typing, make one step of the history. */
  show(address: string, activity?: string): void {
    clearTimeout(this.retry);
    if (address === location.href) {
      return;
    }
    try {
      const continues = activity !== undefined && activity === this.lastActivity;
      history[continues ? "replaceState" : "pushState"](null, "", address);
      this.lastActivity = activity;
    } catch {
      // Browsers limit how often a page may do this.
    }
    if (address !== location.href) {
      this.retry = setTimeout(() => this.show(address, activity), 1000);
    }
  }

  /** The visitor has gone to another address. */
  forget(): void {
    clearTimeout(this.retry);
    this.lastActivity = undefined;
  }
}
