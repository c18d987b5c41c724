"""The hooks that a course needs."""

import numpy as np
import pytest

import evodoku


def swap_in_a_box(grid, free, rng):
    top, left = 3 * rng.integers(3, size=2)
    cells = np.argwhere(free[top : top + 3, left : left + 3]) + np.array([top, left])
    first, second = map(tuple, rng.choice(cells, 2))
    grid[first], grid[second] = grid[second], grid[first]
    return grid


def classic(**params):
    return evodoku.solve("sample:extreme", "ga", preset="classic", params=params, seed=1, max_iters=3)


@pytest.mark.parametrize("engine", ["plain", "vector"])
def test_an_operator_is_given_the_iteration_unless_it_has_a_default(engine):
    seen = set()

    def told(grid, free, rng, iteration):
        seen.add(iteration)
        return grid

    def untold(grid, free, rng, iteration=7):
        seen.add(iteration)
        return grid

    classic(mutator=told, engine=engine)
    assert seen == {1, 2, 3}
    assert classic(mutator=untold, engine=engine).params["untold-iteration"] == 7
    assert seen == {1, 2, 3, 7}


@pytest.mark.parametrize("engine", ["plain", "vector"])
def test_both_children_of_a_crossover_are_used(engine):
    couples = []

    def halves(mother, father, free, rng):
        couples.append(mother)
        return np.vstack([mother[:3], father[3:]]), np.vstack([father[:3], mother[3:]])

    classic(crossover=halves, crossover_rate=1, engine=engine)
    assert len(couples) == pytest.approx(3 * 98 / 2, abs=3)


def test_a_function_named_as_a_textbook_operator_wins():
    shares = set()

    def truncation(fitness, count, rng, share=0.3):
        shares.add(share)
        return rng.integers(len(fitness), size=count)

    classic(selection=truncation, truncation_share=0.9)
    assert shares == {0.9}


def test_a_schedule_sets_the_temperature_of_each_chain():
    temperatures = []
    params = {"schedule": lambda first, chain: first / (1 + chain), "temperature": 6, "chain": 0.001}

    def note(state):
        temperatures.append(state.columns["temperature"])

    evodoku.solve("sample:extreme", "anneal", preset="classic", params=params, max_iters=9, callback=note)
    assert list(dict.fromkeys(temperatures))[:3] == [6, 3, 2]


@pytest.mark.parametrize("method", ["hill", "anneal"])
def test_a_local_search_takes_a_function_as_its_move(method):
    params = {"move": swap_in_a_box, "encoding": "boxes"} | (
        {"temperature": 0.4} if method == "anneal" else {}
    )
    run = evodoku.solve("sample:extreme", method, preset="classic", params=params, seed=1, max_evals=1500)
    assert run.evaluations == 1500 and run.conflicts < run.history[0]["conflicts"] / 2


def test_a_callback_sees_the_population():
    states = []
    evodoku.solve("sample:hard", "ga", preset="classic", max_iters=2, callback=states.append)
    assert states[2].population.shape == (100, 9, 9)
    assert evodoku.conflicts(states[2].population).mean() == pytest.approx(states[2].mean)


def test_presolve_candidates_is_recorded_only_if_the_method_reads_them():
    def blind(problem, rng):
        problem.score(problem.random_grid(rng))

    def seeing(problem, rng):
        assert problem.candidates.shape == (9, 9, 9)
        assert (problem.candidates.sum(axis=2)[~problem.free] == 1).all()
        assert problem.candidates.sum(axis=2).max() < 9

    assert evodoku.solve("sample:hard", blind, presolve="candidates").presolve == "none"
    assert evodoku.solve("sample:hard", seeing, presolve="candidates").presolve == "candidates"


def test_the_runs_of_a_store_come_as_rows(tmp_path):
    run = {"method": "ga", "preset": "classic", "sweep": {"mutation": [0.2, 0.9]}}
    evodoku.bench({"puzzles": ["sample:4x4"], "seeds": 2, "max_iters": 5, "run": [run]}, tmp_path)
    rows = evodoku.runs(tmp_path)
    assert [(row["mutation"], row["seed"]) for row in rows] == [(0.2, 1), (0.2, 2), (0.9, 1), (0.9, 2)]
