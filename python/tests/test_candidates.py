"""A user's operator is given the candidates, and one that ignores them is named."""

import numpy as np
import pytest
from test_operators import swap

import evodoku

ROWS = {"encoding": "rows"}


def careful(grid, free, rng, candidates):
    """The built-in swap."""
    row = rng.choice(np.flatnonzero((candidates.sum(axis=2) > 1).sum(axis=1) > 1))
    for _ in range(8):
        a, b = rng.choice(np.flatnonzero(free[row]), 2, replace=False)
        if candidates[row, a, grid[row, b] - 1] and candidates[row, b, grid[row, a] - 1]:
            grid[row, [a, b]] = grid[row, [b, a]]
            break
    return grid


def candidates_of_a_method(presolve):
    seen = []
    evodoku.solve("sample:extreme", lambda problem, rng: seen.append(problem.candidates), presolve=presolve)
    return seen[0]


@pytest.mark.parametrize("presolve", ["none", "candidates", "singles"])
def test_each_function_that_sees_grids_gets_the_candidates_after_presolve(presolve):
    seen = []

    def unchanged(grid, free, rng, candidates):
        seen.append(candidates)
        return grid

    def first(mother, father, free, rng, *, candidates=None):
        seen.append(candidates)
        return mother

    def level(grid, candidates):
        seen.append(candidates)
        return 1

    def filled(puzzle, free, rng, candidates):
        seen.append(candidates)
        return np.where(free, 1, puzzle)

    for method, preset, params in [
        ("ga", "classic", {"mutator": unchanged}),
        ("ga", "tuned", {"mutator": evodoku.batched(unchanged)}),
        ("ga", "classic", {"crossover": first}),
        ("ga", "cells", {"init": filled}),
        ("tabu", "classic", {"fitness": level}),
        ("anneal", "tuned", {"move": unchanged}),
    ]:
        seen.clear()
        evodoku.solve("sample:extreme", method, preset=preset, params=params, presolve=presolve, max_iters=1)
        assert seen[0].dtype == bool and seen[0].shape == (9, 9, 9) and not seen[0].flags.writeable
        assert (seen[0] == candidates_of_a_method(presolve)).all()


def test_a_keyword_of_that_name_with_a_number_stays_a_parameter():
    seen = []

    def counted(grid, free, rng, candidates=3):
        seen.append(candidates)
        return grid

    evodoku.solve("sample:extreme", "ga", params={"mutator": counted}, max_iters=1)
    assert seen[0] == 3


@pytest.mark.parametrize(("method", "slot"), [("ga", "mutator"), ("hill", "move")])
def test_the_record_names_the_part_that_ignores_them(method, slot):
    def record(function, **more):
        params = {**ROWS, slot: function}
        return evodoku.solve("sample:extreme", method, params=params, seed=1, max_evals=500, **more).to_dict()

    assert record(swap)["ignores_candidates"] == [slot]
    assert "ignores_candidates" not in record(careful)
    assert "ignores_candidates" not in record(swap, presolve="none")


def test_the_headline_says_when_only_one_side_keeps_to_them(tmp_path):
    def headline(*mutators):
        run = {"method": "ga", "params": ROWS, "sweep": {"mutator": mutators}}
        plan = {"puzzles": ["sample:extreme"], "seeds": 2, "max_evals": 500, "run": [run]}
        return str(evodoku.bench(plan, tmp_path / mutators[1].__name__)).splitlines()[0]

    assert "unequal: in mutator=swap the mutator does not keep" in headline("cycle", swap)
    assert "unequal" not in headline("swap", careful)
