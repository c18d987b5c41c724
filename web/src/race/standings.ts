// What the laps of a race add up to.

import type { Data } from "../chart";
import type { Lap } from "../engine/types";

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
