"""A function as a whole method."""

import numpy as np
import pytest

import evodoku


def climb(problem, rng, drift=0.01):
    grid = problem.random_grid(rng, "rows")
    score = problem.score(grid)
    while True:
        row = rng.integers(problem.size)
        cells = rng.choice(np.flatnonzero(problem.free[row]), 2)
        neighbour = grid.copy()
        neighbour[row, cells] = grid[row, cells[::-1]]
        new_score = problem.score(neighbour)
        if new_score <= score or rng.random() < drift:
            grid, score = neighbour, new_score


def test_it_solves_replays_and_is_recorded():
    first, again = (evodoku.solve("sample:6x6", climb, params={"drift": 0.02}, seed=1) for _ in range(2))
    assert (first.status, first.method, first.params) == ("solved", "climb", {"drift": 0.02})
    assert first.history == again.history and first.history[-1]["conflicts"] == 0


@pytest.mark.parametrize(
    ("limit", "stop"),
    [
        ({"max_evals": 77}, "evaluations"),
        ({"max_iters": 77}, "iterations"),
        ({"max_stale": 5}, "stale"),
        ({"time_limit": 0.05}, "time"),
        ({"callback": lambda state: state.iteration == 77}, "interrupted"),
    ],
)
def test_every_limit_ends_it(limit, stop):
    run = evodoku.solve("sample:25x25", climb, seed=1, **limit)
    assert run.stop == stop
    assert run.evaluations == 77 or stop in ("stale", "time")


def test_keywords_arrive_as_they_were_given():
    seen = {}

    def curious(problem, rng, rate=1, **others):
        seen.update(others, rate=rate)

    params = {"rate": -0.5, "flag": True, "count": 3, "name": "7", "log": [], "cool": abs, "none": None}
    assert evodoku.solve("sample:hard", curious, params=params).stop == "stuck"
    assert all(seen[key] is value for key, value in params.items())
    with pytest.raises(ValueError, match="did you mean `drift`"):
        evodoku.solve("sample:hard", climb, params={"drfit": 1})


def test_a_stack_is_one_iteration_and_the_population():
    def guess(problem, rng):
        while True:
            grids = [problem.random_grid(rng, "boxes") for _ in range(10)]
            assert (problem.score(grids) == evodoku.conflicts(grids)).all()

    run = evodoku.solve("sample:hard", guess, max_iters=3)
    assert (run.evaluations, run.population.shape) == (30, (10, 9, 9))


def test_an_answer_is_verified():
    solution = np.array(evodoku.solve("sample:hard").grid)
    assert evodoku.solve("sample:hard", lambda problem, rng: solution).status == "solved"
    with pytest.raises(ValueError, match=r"the method `<lambda>` scored a grid that has \d at r1c\d, where"):
        evodoku.solve("sample:hard", lambda problem, rng: 10 - solution)


def test_a_problem_outside_its_run_scores_nothing():
    kept = []
    evodoku.solve("sample:hard", lambda problem, rng: kept.append(problem))
    with pytest.raises(RuntimeError, match="only during its own run"):
        kept[0].score(kept[0].grid)
    with pytest.raises(RuntimeError, match="only during its own run"):
        evodoku.solve("sample:hard", lambda problem, rng: kept[0].score(problem.grid))


def test_an_answer_may_be_flat_but_not_of_another_size():
    solution = np.array(evodoku.solve("sample:6x6").grid)

    def returning(answer):
        def method(problem, rng):
            return answer

        return evodoku.solve("sample:6x6", method)

    assert returning(solution.ravel()).status == "solved"
    assert returning(solution.ravel().tolist()).status == "solved"
    with pytest.raises(ValueError, match=r"returned an array of shape \(5, 6\)"):
        returning(solution[:5])
