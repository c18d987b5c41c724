"""Puzzles under other rules."""

import json
import pickle

import numpy as np
import pytest

import evodoku

REGIONS = [[1, 1, 1, 2], [1, 2, 2, 2], [3, 3, 4, 4], [3, 3, 4, 4]]


@pytest.mark.parametrize("name", ["latin", "jigsaw", "diagonal", "windoku", "killer"])
def test_a_puzzle_keeps_its_rules_through_a_record_and_a_pickle(name):
    run = evodoku.solve(f"sample:{name}")
    assert run.status == "solved"
    assert evodoku.conflicts(run.grid, puzzle=run.puzzle) == 0
    assert pickle.loads(pickle.dumps(run.puzzle)) == run.puzzle
    again = evodoku.Puzzle(run.to_dict())
    assert (again.units, again.cages, again.box) == (run.puzzle.units, run.puzzle.cages, run.box)
    assert evodoku.rate(run.puzzle).rating is None
    assert evodoku.check(run.puzzle).status == "unique"


def test_rules_are_given_by_keywords():
    empty = np.zeros((4, 4), int)
    jigsaw = evodoku.Puzzle(empty, regions=np.array(REGIONS), rules="diagonal")
    assert (jigsaw.box, jigsaw.rules, jigsaw.regions[:4]) == (None, ["diagonal"], [1, 1, 1, 2])
    killer = evodoku.Puzzle(empty, cages=[{"sum": 3, "cells": [0, 1]}])
    assert sorted(evodoku.solve(killer).grid[0][:2]) == [1, 2]
    assert killer != evodoku.Puzzle(empty, name=killer.name)
    assert evodoku.Puzzle(np.zeros((7, 7), int), rules=["latin"]).size == 7
    with pytest.raises(ValueError, match="impossible sum"):
        evodoku.Puzzle(empty, cages=[{"sum": 30, "cells": [0, 1]}])


def test_a_method_of_ones_own_is_scored_under_the_rules():
    def guess(problem, rng):
        while True:
            problem.score(problem.random_grid(rng, "boxes"))

    puzzle = evodoku.generate(4, rules="jigsaw,killer", seed=1)
    run = evodoku.solve(puzzle, guess, seed=1, max_evals=300)
    assert run.conflicts == evodoku.conflicts(run.grid, puzzle=puzzle) == run.history[-1]["fitness"]


def test_a_plan_carries_the_rules(tmp_path):
    puzzle = evodoku.generate(5, rules=["latin"], seed=1)
    evodoku.bench({"puzzles": [puzzle], "run": [{"method": "anneal"}]}, tmp_path)
    record = json.loads(next(tmp_path.glob("runs*.jsonl")).read_text())
    assert (record["rules"], record["box"], record["status"]) == (["latin"], None, "solved")
