// What the editor opens on, and the same in Python.

import crossover from "./python/crossover.py";
import fitness from "./python/fitness.py";
import mutator from "./python/mutator.py";
import selection from "./python/selection.py";
import type { Slot } from "./slots";

export const IN_PYTHON: Record<Slot, string> = { mutator, crossover, fitness, selection };

export const EXAMPLES: Record<Slot, string> = {
  mutator: `// Swaps two cells of one box, so that the box still holds each value once.
// free[row][column] says whether a cell may change.
// free.units lists the free cells of each box (or row), as [row, column].
// candidates[row][column][value - 1] says whether presolve has left that value to that cell.
function mutate(grid, free, rng, candidates) {
  const cells = free.units[rng.integer(free.units.length)];
  for (let tries = 0; tries < 8; tries++) {
    const [row1, column1] = cells[rng.integer(cells.length)];
    const [row2, column2] = cells[rng.integer(cells.length)];
    const value1 = grid[row1][column1];
    const value2 = grid[row2][column2];
    const fits = candidates[row1][column1][value2 - 1] && candidates[row2][column2][value1 - 1];
    if (value1 !== value2 && fits) {
      grid[row1][column1] = value2;
      grid[row2][column2] = value1;
      break;
    }
  }
  return grid;
}
`,
  crossover: `// The child starts as its mother, and takes about half its boxes from its father.
// free.units lists the free cells of each box (or row), as [row, column].
function cross(mother, father, free, rng) {
  for (const cells of free.units) {
    if (rng.random() < 0.5) {
      for (const [row, column] of cells) {
        mother[row][column] = father[row][column];
      }
    }
  }
  return mother;
}
`,
  fitness: `// Counts the repeats in the rows and columns. Lower is better.
function fitness(grid) {
  let repeats = 0;
  for (let line = 0; line < grid.length; line++) {
    const column = grid.map((row) => row[line]);
    repeats += grid.length - new Set(grid[line]).size;
    repeats += grid.length - new Set(column).size;
  }
  return repeats;
}
`,
  selection: `// Tournaments of two. It returns the numbers of the parents, counted from 0.
function select(fitness, count, rng) {
  const parents = [];
  while (parents.length < count) {
    const first = rng.integer(fitness.length);
    const second = rng.integer(fitness.length);
    parents.push(fitness[first] <= fitness[second] ? first : second);
  }
  return parents;
}
`,
};
