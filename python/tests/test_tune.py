import numpy as np
import pytest
import tomllib
from test_operators import swap

import evodoku

PUZZLES = [evodoku.generate(size=6, seed=seed) for seed in range(9)]


def shake(grid, free, rng, swaps=12):
    """Swaps within rows. One swap is far better than twelve."""
    for _ in range(swaps):
        row = rng.integers(len(grid))
        cells = np.flatnonzero(free[row])
        if len(cells) > 1:
            pair = rng.choice(cells, 2, replace=False)
            grid[row, pair] = grid[row, pair[::-1]]
    return grid


def plan(tune):
    params = {"mutator": shake, "encoding": "rows", "population": 10}
    run = {"method": "ga", "preset": "classic", "params": params, "tune": tune}
    return {"puzzles": PUZZLES[:6], "test": PUZZLES[6:], "max_evals": 150, "tuning_runs": 60, "run": [run]}


def test_a_keyword_of_an_operator_is_tuned(tmp_path):
    tuned = evodoku.tune(plan({"shake-swaps": {"from": 1, "to": 12}}), tmp_path)
    assert tuned.params["mutator"] is shake and tuned.params["shake-swaps"] < 8
    assert "Tuning " in str(tuned) and tuned.report.page.exists()
    run = evodoku.solve(PUZZLES[0], "ga", preset="classic", params=tuned.params, max_evals=50)
    assert run.params["shake-swaps"] == tuned.params["shake-swaps"]


def test_a_keyword_without_a_range_is_refused_at_its_place(tmp_path):
    with pytest.raises(ValueError, match=r"plan\['run'\]\[0\]\['tune'\].*declares no range"):
        evodoku.tune(plan(["shake-swaps"]), tmp_path)


def test_the_winners_plan_never_runs_a_built_in_operator_in_place_of_the_users(tmp_path):
    run = {"method": "ga", "params": {"encoding": "rows", "mutator": swap}, "tune": ["upset"]}
    evodoku.tune({"puzzles": PUZZLES, "max_evals": 100, "tuning_runs": 20, "run": [run]}, tmp_path)
    best = tmp_path / "best.toml"
    with pytest.raises(ValueError, match="needs your own mutator `swap`"):
        evodoku.bench(best, tmp_path / "again")

    plan = tomllib.loads(best.read_text()) | {"puzzles": [tmp_path / "test-puzzles.jsonl"]}
    for run in plan["run"]:
        run["params"]["mutator"] = swap
    assert evodoku.bench(plan, tmp_path / "again").page.exists()
