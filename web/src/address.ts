// A run as the part of the address after `#`, and back. The engine checks the values.

import type { Change, Request } from "./engine/types";

export interface Link {
  request: Request;
  /** Rates that move during the run. */
  changes: Change[];
  /** Whether it starts by itself. */
  runs: boolean;
  /** Iterations a second, if the link says. */
  speed: number | undefined;
  /** Its keys that mean nothing. */
  unknown: string[];
}

const OPENING: Request = {
  puzzle: "sample:hard",
  method: "ga",
  preset: "",
  presolve: "",
  params: [],
  seed: "1",
  maxEvals: "",
  maxIters: "",
};

const FIELDS = new Map<string, Exclude<keyof Request, "params">>([
  ["puzzle", "puzzle"],
  ["method", "method"],
  ["preset", "preset"],
  ["presolve", "presolve"],
  ["seed", "seed"],
  ["max_evals", "maxEvals"],
  ["max_iters", "maxIters"],
]);

/** `at.120.mutation`: a rate that moves after 120 iterations. */
const CHANGE = /^at\.(\d{1,15})\.(.+)$/;

export function readLink(hash: string): Link {
  const link: Link = {
    request: structuredClone(OPENING),
    changes: [],
    runs: false,
    speed: undefined,
    unknown: [],
  };
  for (const [key, value] of new URLSearchParams(hash.replace(/^#/, ""))) {
    const field = FIELDS.get(key);
    const [, iteration, rate] = CHANGE.exec(key) ?? [];
    if (field !== undefined) {
      link.request[field] = value;
    } else if (key.startsWith("p.")) {
      link.request.params.push([key.slice(2).replaceAll("_", "-"), value]);
    } else if (rate !== undefined) {
      link.changes.push({ iteration: Number(iteration), name: rate, value });
    } else if (key === "run") {
      link.runs = value === "1";
    } else if (key === "speed" && Number(value) > 0) {
      link.speed = Number(value);
    } else {
      link.unknown.push(key);
    }
  }
  return link;
}

export function writeLink(request: Request, changes: Change[], speed: number): string {
  const pairs = new URLSearchParams();
  for (const [key, field] of FIELDS) {
    if (request[field] !== "") {
      pairs.append(key, request[field]);
    }
  }
  for (const [name, value] of request.params) {
    pairs.append(`p.${name}`, value);
  }
  for (const { iteration, name, value } of changes) {
    pairs.append(`at.${iteration}.${name}`, value);
  }
  if (speed < Infinity) {
    pairs.append("speed", String(speed));
  }
  pairs.append("run", "1");
  // These two need no escape, and a large puzzle is full of them.
  const hash = pairs.toString().replaceAll("%2C", ",").replaceAll("%3A", ":");
  return `${location.href.replace(/#.*/s, "")}#${hash}`;
}
