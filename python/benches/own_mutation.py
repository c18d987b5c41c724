"""Evaluations a second with a Python mutation, beside DEAP's `eaSimple` with the same function.

Both have 100 individuals whose rows are permutations, tournaments of 3, no crossover, and mutate
every child. DEAP scores in Python, as its users must. It needs `pip install deap`.
"""

import random
import statistics
import time

import numpy as np
from deap import algorithms, base, creator, tools

import evodoku

PUZZLE = evodoku.Puzzle("sample:extreme")
GIVENS = np.array(PUZZLE.grid)
FREE = GIVENS == 0
FREE_COLUMNS = [np.flatnonzero(row) for row in FREE]
POPULATION = 100
ROUNDS = 7


def swap(grid, free, rng):
    row = rng.integers(9)
    columns = FREE_COLUMNS[row]
    first = columns[rng.integers(len(columns))]
    second = columns[rng.integers(len(columns))]
    grid[row, first], grid[row, second] = grid[row, second], grid[row, first]
    return grid


@evodoku.batched
def swap_all(grids, free, rng):
    each = np.arange(len(grids))
    rows = rng.integers(9, size=len(grids))
    first, second = (rng.random((2, len(grids), 9)) * free[rows]).argmax(axis=2)
    grids[each, rows, first], grids[each, rows, second] = grids[each, rows, second], grids[each, rows, first]
    return grids


def missing_values(grid):
    """Rows are permutations, so only columns and boxes can lack a value."""
    boxes = grid.reshape(3, 3, 3, 3).swapaxes(1, 2).reshape(9, 9)
    return (sum(9 - len(set(unit)) for unit in grid.T.tolist() + boxes.tolist()),)


def deap_rate():
    rng = np.random.default_rng(1)
    random.seed(1)
    toolbox = base.Toolbox()
    toolbox.register("evaluate", lambda grid: missing_values(np.asarray(grid)))
    toolbox.register("mutate", lambda grid: (swap(grid, FREE, rng),))
    toolbox.register("select", tools.selTournament, tournsize=3)
    start = evodoku.solve(PUZZLE, "ga", params={"encoding": "rows", "population": POPULATION}, max_iters=0)
    population = [creator.Individual(grid) for grid in start.population]
    started = time.perf_counter()
    _, log = algorithms.eaSimple(population, toolbox, cxpb=0, mutpb=1, ngen=100, verbose=False)
    return sum(log.select("nevals")) / (time.perf_counter() - started)


def evodoku_rate(mutator):
    params = {
        "encoding": "rows",
        "population": POPULATION,
        "selection": "tournament",
        "tournament": 3,
        "parents": 1,
        "crossover": "none",
        "mutator": mutator,
        "mutation": 1,
        "survival": "shares",
        "keep": 0,
    }
    started = time.perf_counter()
    run = evodoku.solve(PUZZLE, "ga", params=params, presolve="none", seed=1, max_iters=500)
    return run.evaluations / (time.perf_counter() - started)


if __name__ == "__main__":
    creator.create("Conflicts", base.Fitness, weights=(-1.0,))
    creator.create("Individual", np.ndarray, fitness=creator.Conflicts)
    for mutator in (swap, swap_all):
        rounds = [(evodoku_rate(mutator), deap_rate()) for _ in range(ROUNDS)]
        ratio = statistics.median(ours / theirs for ours, theirs in rounds)
        ours, theirs = map(statistics.median, zip(*rounds, strict=True))
        print(f"{mutator.__name__}: {ours:,.0f} a second, {ratio:.1f}× DEAP's {theirs:,.0f}")
