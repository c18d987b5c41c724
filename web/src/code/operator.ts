// A visitor's function at work in the engine. This runs only in a sealed worker.

import { cellName } from "../words";
import { randomOf, type Random } from "./random";
import { FUNCTION_NAMES, type Slot } from "./slots";

type Grid = number[][];
type Code = (...values: unknown[]) => unknown;

interface Board {
  givens: number[];
  units: number[][];
  /** A 0 or 1 for each cell and value. */
  candidates: number[];
}

/** Browsers name this file in the stack of an exception. */
const FILE = "yours.js";

export class CodeError extends Error {
  constructor(
    readonly slot: Slot,
    message: string,
    readonly line?: number,
  ) {
    super(message);
  }
}

function errorOf(slot: Slot, thrown: unknown): CodeError {
  if (!(thrown instanceof Error)) {
    return new CodeError(slot, `your code threw ${String(thrown)}`);
  }
  // Safari has no file in the stack of such code, but gives the line itself.
  const ownLine = "line" in thrown && !("sourceURL" in thrown) ? thrown.line : undefined;
  const line = Number(/yours\.js:(\d+)/.exec(thrown.stack ?? "")?.[1] ?? ownLine);
  return new CodeError(slot, `${thrown.name}: ${thrown.message}`, line > 0 ? line : undefined);
}

function isExpression(source: string): boolean {
  try {
    // This only parses it.
    // eslint-disable-next-line @typescript-eslint/no-implied-eval
    new Function(`return (${source}\n)`);
    return true;
  } catch {
    return false;
  }
}

/** The source is one function, or a script that declares a function of the slot's name. */
function load(slot: Slot, source: string): Code {
  const name = FUNCTION_NAMES[slot];
  const expression = source.replace(/;\s*$/, "");
  const script = isExpression(expression)
    ? `(${expression}\n)`
    : `(function () { ${source}\n;return typeof ${name} === "function" ? ${name} : undefined; })()`;
  let code: unknown;
  try {
    code = globalThis.eval(`${script}\n//# sourceURL=${FILE}`);
  } catch (thrown) {
    throw errorOf(slot, thrown);
  }
  if (typeof code !== "function") {
    throw new CodeError(slot, `your code has no function called ${name}`);
  }
  return code as Code;
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

/** Every call of a visitor's function shares these lists, so they are frozen. */
function inPieces<T>(items: readonly T[], length: number): readonly (readonly T[])[] {
  const piece = (_: unknown, index: number): readonly T[] =>
    Object.freeze(items.slice(index * length, (index + 1) * length));
  return Object.freeze(Array.from({ length: items.length / Math.max(1, length) }, piece));
}

function shown(value: unknown): string {
  return typeof value === "string" ? JSON.stringify(value.slice(0, 20)) : String(value).slice(0, 40);
}

export class Operator {
  private readonly code: Code;
  private readonly rng: Random;
  private readonly size: number;
  /** Whether each cell may change. Its `units` are the groups of free cells, each as [row, column]. */
  private readonly free: readonly (readonly boolean[])[];
  /** By row, column and value less one: whether presolve has left that value to that cell. */
  private readonly candidates: readonly (readonly (readonly boolean[])[])[];
  /** The second child of a crossover, until the same parents come the other way round. */
  private sibling: { parents: string; grid: unknown } | undefined;

  constructor(
    private readonly slot: Slot,
    source: string,
    board: string,
    seed: number,
  ) {
    const { givens, units, candidates } = JSON.parse(board) as Board;
    const size = Math.sqrt(givens.length);
    const place = (cell: number): number[] => [Math.floor(cell / size), cell % size];
    this.size = size;
    const free = this.gridOf(givens).map((row) => Object.freeze(row.map((given) => given === 0)));
    this.free = Object.freeze(Object.assign(free, { units: units.map((cells) => cells.map(place)) }));
    const flags = candidates.map((flag) => flag === 1);
    this.candidates = inPieces(inPieces(flags, size), size);
    this.rng = randomOf(seed);
    // So that a seed replays code that forgets to use `rng`.
    const other = randomOf(seed + 1);
    Math.random = (): number => other.random();
    this.code = load(slot, source);
  }

  mutate(cells: Uint8Array): void {
    const grid = this.gridOf(cells);
    this.write(this.call(grid, this.free, this.rng, this.candidates) ?? grid, cells);
  }

  cross(cells: Uint8Array, father: Uint8Array): void {
    const sibling = this.sibling;
    this.sibling = undefined;
    if (sibling !== undefined && sibling.parents === `${cells.join()} ${father.join()}`) {
      this.write(sibling.grid, cells);
      return;
    }
    const result = this.call(this.gridOf(cells), this.gridOf(father), this.free, this.rng, this.candidates);
    const isPair = isList(result) && result.length === 2;
    if (isPair) {
      this.sibling = { parents: `${father.join()} ${cells.join()}`, grid: result[1] };
    }
    this.write(isPair ? result[0] : result, cells);
  }

  score(cells: Uint8Array): number {
    const fitness = this.call(this.gridOf(cells), this.candidates);
    if (typeof fitness !== "number" || Number.isNaN(fitness)) {
      throw this.returned(`${shown(fitness)}, where a number belongs`);
    }
    return fitness;
  }

  select(fitness: Float64Array, parents: Uint32Array): void {
    const chosen = this.call(Array.from(fitness), parents.length, this.rng);
    if (!isList(chosen) || chosen.length !== parents.length) {
      throw this.returned(
        `${isList(chosen) ? chosen.length : "no list of"} parents, and ${parents.length} are needed`,
      );
    }
    for (let index = 0; index < parents.length; index++) {
      const parent = chosen[index];
      if (typeof parent !== "number" || fitness[parent] === undefined) {
        throw this.returned(`the parent ${shown(parent)}, and they run from 0 to ${fitness.length - 1}`);
      }
      parents[index] = parent;
    }
  }

  private call(...values: unknown[]): unknown {
    const code = this.code;
    try {
      return code(...values);
    } catch (thrown) {
      throw errorOf(this.slot, thrown);
    }
  }

  private gridOf(cells: ArrayLike<number>): Grid {
    const size = this.size;
    const grid = new Array<number[]>(size);
    for (let row = 0; row < size; row++) {
      const values = new Array<number>(size);
      for (let column = 0; column < size; column++) {
        values[column] = cells[row * size + column] ?? 0;
      }
      grid[row] = values;
    }
    return grid;
  }

  /** The engine checks the givens and the permutations. */
  private write(grid: unknown, cells: Uint8Array): void {
    const size = this.size;
    if (!isList(grid) || grid.length !== size) {
      throw this.returned(
        `${isList(grid) ? `a list of ${grid.length}` : shown(grid)}, where a grid of ${size} rows belongs`,
      );
    }
    for (let row = 0; row < size; row++) {
      const values = grid[row];
      if (!isList(values) || values.length !== size) {
        throw this.returned(`a grid whose row ${row + 1} is no list of ${size} values`);
      }
      for (let column = 0; column < size; column++) {
        const value = values[column];
        const cell = row * size + column;
        if (typeof value !== "number" || (value | 0) !== value || value < 0 || value > size) {
          throw this.returned(
            `${shown(value)} at ${cellName(cell, size)}, where a value from 1 to ${size} belongs`,
          );
        }
        cells[cell] = value;
      }
    }
  }

  private returned(what: string): CodeError {
    return new CodeError(this.slot, `your code returned ${what}`);
  }
}
