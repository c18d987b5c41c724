// What the microscope says and shows of one breeding or one move. The engine reports each step.

import type { Picture } from "../board/canvas";
import type { Board, Child, Move } from "../engine/types";
import { capitalised, cellName, counted, inFull, listed } from "../words";

/** As the canvas marks the cells of each parent. */
const SHAPES = ["●", "■", "▲"];
const MOST_CELLS_NAMED = 4;

interface Exhibit {
  caption: string;
  picture: Picture;
}

export interface Showing {
  exhibits: Exhibit[];
  /** Each has a heading and its words. */
  findings: [string, string][];
}

function differing(before: number[], after: number[]): boolean[] {
  return after.map((value, cell) => value !== before[cell]);
}

/** `r1c2 5 → 7, r1c3 7 → 5`. */
function listChanges(board: Board, before: number[], after: number[], mark = "ringed"): string {
  const symbol = (value = 0): string => board.symbols[value - 1] ?? "blank";
  const cells = [...after.keys()].filter((cell) => before[cell] !== after[cell]);
  const change = (cell: number): string =>
    `${cellName(cell, board.size)}\u00a0${symbol(before[cell])}\u00a0→\u00a0${symbol(after[cell])}`;
  const named = cells.slice(0, MOST_CELLS_NAMED).map(change).join(", ");
  const rest = cells.length - MOST_CELLS_NAMED;
  return `${counted(cells.length, "cell")}, ${mark}: ${named}${rest > 0 ? ` and ${inFull(rest)} more` : ""}.`;
}

function selectionInWords({ selection, parents }: Child): string {
  const { rule, individuals, means } = selection;
  const sentences = parents.map(({ role, fitness, rank }) => {
    const standing = rank === null ? "" : `, rank ${inFull(rank)} of ${inFull(individuals)}`;
    return `${capitalised(role)}: fitness ${inFull(fitness)}${standing}.`;
  });
  if (means !== null) {
    sentences.push(`Mean of the chosen: ${means[0].toFixed(1)}. Of everyone: ${means[1].toFixed(1)}.`);
  }
  return [rule, ...sentences].join(" ");
}

function crossoverInWords(child: Child): string {
  if (child.crossing === "skipped") {
    return `None this time: the child starts as a copy of the ${child.parents[0]?.role}.`;
  }
  const shares = child.parents.map(({ role }, parent) => {
    const taken = counted(sourcesOf(child).filter((source) => source === parent).length, "cell");
    return `${taken} ${child.crossing === "traced" ? "from" : "that match only"} the ${role}\u00a0${SHAPES[parent]}`;
  });
  return child.crossing === "traced"
    ? `It takes ${listed(shares)}.`
    : `This operator works out its values. It gives ${listed(shares)}.`;
}

/** Where the engine cannot trace a cell, it is marked if just one parent has its value. */
function sourcesOf({ crossing, sources, parents, stages }: Child): (number | null)[] {
  if (crossing !== "untraced") {
    return sources;
  }
  return (stages[0]?.[1] ?? []).map((value, cell) => {
    const holders = [...parents.keys()].filter((parent) => parents[parent]?.cells[cell] === value);
    return holders.length === 1 && value !== 0 ? (holders[0] ?? null) : null;
  });
}

function fateOf({ fitness, survives, rival, isSolution }: Child): [string, string] {
  const own = `Its fitness is ${inFull(fitness)}`;
  if (isSolution) {
    return ["Result", `${own}. It has no conflict, so it is the solution.`];
  }
  if (rival === null) {
    return [
      "Survival",
      survives
        ? `Survives. ${own}, and it joins the next generation.`
        : `Dies. ${own}, and it is not chosen.`,
    ];
  }
  const [role, toBeat] = rival;
  const contest = `${own}, against ${inFull(toBeat)} for the ${role}`;
  const why =
    fitness > toBeat
      ? "It is worse, but replaces that one by luck."
      : "It is no worse, and replaces that one.";
  if (role === "own best") {
    return ["Own best", `The particle moves here. ${contest}. ${survives ? why : "The own best stays."}`];
  }
  return ["Survival", survives ? `Survives. ${contest}. ${why}` : `Dies. ${contest}, and lower is better.`];
}

/** The values that a child of the encoding `built` has. Givens and what logic has placed do not count. */
function valuesIn({ origins }: Child, cells: number[]): number[] {
  return [...cells.keys()].filter((cell) => cells[cell] !== 0 && origins[cell] !== "given");
}

function forgettingInWords(child: Child, before: number[], after: number[]): string {
  const had = valuesIn(child, before);
  const has = valuesIn(child, after);
  const counts = {
    forgets: had.filter((cell) => after[cell] === 0).length,
    changes: had.filter((cell) => after[cell] !== 0 && after[cell] !== before[cell]).length,
    adds: has.filter((cell) => before[cell] === 0).length,
  };
  const deeds = Object.entries(counts).filter(([, count]) => count > 0);
  const words = deeds.map(([deed, count]) => `${deed} ${counted(count, "value")}`);
  return `It ${listed(words)}, which leaves ${inFull(has.length)}.`;
}

/** What became of the values that were `handed` to the build, and how the other cells came by theirs. */
function buildInWords(child: Child, handed: number[], built: number[]): string {
  const cellsThatAre = (origin: string): number => child.origins.filter((other) => other === origin).length;
  const values = valuesIn(child, handed);
  const inherited = cellsThatAre("inherited");
  const forced = values.filter(
    (cell) => built[cell] === handed[cell] && child.origins[cell] === "forced",
  ).length;
  return (
    `Of ${counted(values.length, "value")}, it places ${inFull(inherited)}\u00a0${SHAPES[0]}. ` +
    `Singles had already placed ${inFull(forced)}, and ${inFull(values.length - inherited - forced)} no longer fit. ` +
    `In all, it has ${counted(cellsThatAre("forced"), "single")}\u00a0${SHAPES[1]}, ` +
    `${inFull(cellsThatAre("guessed"))} guessed\u00a0${SHAPES[2]} and ${inFull(cellsThatAre("blank"))} left blank.`
  );
}

export function ofBreeding(board: Board, child: Child): Showing {
  const isBuilt = child.origins.length > 0;
  const sources = isBuilt ? [] : sourcesOf(child);
  const hasMarks = sources.length > 0;
  const exhibits: Exhibit[] = child.parents.map(({ role, cells }, parent) => ({
    caption: hasMarks ? `${capitalised(role)} ${SHAPES[parent]}` : capitalised(role),
    picture: { cells, sources: sources.map((source) => (source === parent ? source : null)) },
  }));
  const findings: [string, string][] = [["Selection", selectionInWords(child)]];
  const picture: Picture = { cells: child.parents[0]?.cells ?? [], sources };

  for (const [stage, cells] of child.stages) {
    const before = picture.cells;
    const changed = differing(before, cells);
    picture.cells = cells;
    if (stage === "crossover" && isBuilt && child.crossing !== "skipped" && child.crossing !== "absent") {
      exhibits.push({ caption: "After crossover", picture: { cells } });
      findings.push([
        "Crossover",
        `The parents hand over ${counted(valuesIn(child, cells).length, "value")}.`,
      ]);
    } else if (stage === "crossover") {
      if (child.crossing !== "absent") {
        findings.push(["Crossover", crossoverInWords(child)]);
      }
    } else if (stage === "build") {
      picture.sources = child.origins
        .map((origin) => ["inherited", "forced", "guessed"].indexOf(origin))
        .map((mark) => (mark < 0 ? null : mark));
      findings.push(["Build", buildInWords(child, before, cells)]);
    } else if (!changed.includes(true)) {
      findings.push([capitalised(stage), "It changes nothing this time."]);
    } else if (stage === "mutation" && isBuilt) {
      findings.push(["Mutation", forgettingInWords(child, before, cells)]);
    } else {
      const mark = stage === "mutation" ? "ringed" : "framed";
      picture[mark] = changed;
      // A cell that has changed no longer has its value from where its mark said.
      picture.sources = picture.sources?.map((source, cell) => (changed[cell] ? null : source));
      const why = stage === "repair" ? "Swaps keep each value once in its unit. They change " : "";
      findings.push([capitalised(stage), why + listChanges(board, before, cells, mark)]);
    }
  }
  const caption = child.parents.length === 3 ? "New position" : "Child";
  return { exhibits: [...exhibits, { caption, picture }], findings: [...findings, fateOf(child)] };
}

export function ofMove(board: Board, { before, after, refused, reason }: Move): Showing {
  const ringed = differing(before.cells, after.cells);
  const effect = before.fitness === after.fitness ? "stays at" : `goes from ${inFull(before.fitness)} to`;
  const findings: [string, string][] = [
    ["Move", listChanges(board, before.cells, after.cells)],
    ["Why", `Fitness ${effect} ${inFull(after.fitness)}. ${reason}`],
  ];
  if (refused > 0) {
    findings.push([
      "Before it",
      `The search tried ${counted(refused, "other move")}, and stayed where it was.`,
    ]);
  }
  const exhibits = [
    { caption: "Before", picture: { ...before, ringed } },
    { caption: "After", picture: { ...after, ringed } },
  ];
  return { exhibits, findings };
}
