// What the laps of a race add up to.

import type { Data } from "../chart";
import type { Lap } from "../engine/types";
import { counted, duration, inFull } from "../words";

const POINTS = 120;

/** `null` if there are none. */
export function median(numbers: number[]): number | null {
  const sorted = [...numbers].sort((a, b) => a - b);
  const lower = sorted[Math.ceil(sorted.length / 2) - 1];
  const upper = sorted[Math.floor(sorted.length / 2)];
  return lower === undefined || upper === undefined ? null : (lower + upper) / 2;
}

/** The conflicts of the lap's best grid after so many evaluations, or `undefined` before its first. */
function conflictsAt(lap: Lap, evaluations: number): number | undefined {
  if (lap.isSolved && evaluations >= lap.evaluations) {
    return 0;
  }
  return lap.milestones.findLast(([reachedAt]) => reachedAt <= evaluations)?.[1];
}

/** For each entrant, the median conflicts over its laps, at points that are even on a logarithmic axis. */
export function curves(lapsByEntrant: Lap[][]): Data {
  const budget = Math.max(10, ...lapsByEntrant.flat().map((lap) => lap.budget));
  const first = Math.min(10, budget / 10);
  const places = Array.from({ length: POINTS + 1 }, (_, step) => first * (budget / first) ** (step / POINTS));
  const heightAt = (laps: Lap[], place: number): number | null => {
    const conflicts = laps.map((lap) => conflictsAt(lap, Math.round(place)));
    const known = conflicts.filter((count) => count !== undefined);
    return known.length === laps.length ? median(known) : null;
  };
  return [places, ...lapsByEntrant.map((laps) => places.map((place) => heightAt(laps, place)))];
}

/** One setting, with the laps that it has run. */
export interface Standing {
  label: string;
  laps: Lap[];
}

export function solvedOf({ laps }: Standing): Lap[] {
  return laps.filter((lap) => lap.isSolved);
}

export function meanConflicts({ laps }: Standing): number {
  return laps.reduce((sum, lap) => sum + lap.conflicts, 0) / laps.length;
}

/** Evaluations, unless the settings mean different things by one. */
export function costOf(field: Standing[]): "evaluations" | "seconds" {
  return new Set(field.map(({ laps }) => laps[0]?.evaluation)).size > 1 ? "seconds" : "evaluations";
}

/** All that its runs spent, for each solution. */
function expected(standing: Standing, cost: "evaluations" | "seconds"): number {
  return standing.laps.reduce((sum, lap) => sum + lap[cost], 0) / Math.max(1, solvedOf(standing).length);
}

/** By the runs solved, then by the cost of a solution, or where there is none by the conflicts left. */
function compare(first: Standing, second: Standing, cost: "evaluations" | "seconds"): number {
  const bySolved = solvedOf(second).length - solvedOf(first).length;
  const hasSolved = solvedOf(first).length > 0;
  return (
    bySolved ||
    (hasSolved
      ? expected(first, cost) - expected(second, cost)
      : meanConflicts(first) - meanConflicts(second))
  );
}

export function ranked(field: Standing[]): Standing[] {
  return field.toSorted((first, second) => compare(first, second, costOf(field)));
}

/** A sentence for each part that keeps to the candidates in some settings only. */
function inequalities(field: Standing[]): string[] {
  const presolved = field.filter(({ laps }) => laps.some((lap) => lap.ignoresCandidates !== null));
  const partsOf = ({ laps }: Standing): string[] => laps.flatMap((lap) => lap.ignoresCandidates ?? []);
  return [...new Set(presolved.flatMap(partsOf))].flatMap((part) => {
    const ignoring = presolved.filter((standing) => partsOf(standing).includes(part));
    const keeping = presolved.find((standing) => !ignoring.includes(standing));
    const names = ignoring.map(({ label }) => label).join(" and ");
    return keeping === undefined
      ? []
      : `The comparison is unequal: in ${names} the ${part} does not keep to the candidates, but in ${keeping.label} it does.`;
  });
}

export function verdict(field: Standing[]): string {
  return [result(field), ...inequalities(field)].join(" ");
}

function result(field: Standing[]): string {
  const cost = costOf(field);
  const [best, second] = ranked(field);
  if (best === undefined || second === undefined) {
    return "";
  }
  if (compare(best, second, cost) === 0) {
    return `It is a tie between ${best.label} and ${second.label}.`;
  }
  const solved = solvedOf(best).length;
  const price = (standing: Standing): string =>
    cost === "seconds"
      ? duration(expected(standing, cost))
      : counted(Math.round(expected(standing, cost)), "evaluation");
  if (solved === 0) {
    return `No run was solved. ${best.label} comes closest, with ${inFull(meanConflicts(best))} conflicts left on average.`;
  }
  const reason =
    solved > solvedOf(second).length
      ? `it solves ${solved} of ${counted(best.laps.length, "run")}, and the next best solves ${solvedOf(second).length}`
      : `it needs ${price(best)} for a solution, and the next best needs ${price(second)}`;
  return `${best.label} wins: ${reason}.`;
}
