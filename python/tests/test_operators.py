"""Functions in the place of operators."""

import functools
import os
import signal
import traceback

import numpy as np
import pytest

import evodoku

HARD = evodoku.Puzzle("sample:hard")
GIVENS = np.array(HARD.grid)


def shuffled(puzzle, free, rng):
    for row, blanks in zip(puzzle, free, strict=True):
        row[blanks] = rng.permutation(np.setdiff1d(np.arange(1, len(row) + 1), row))
    return puzzle


def duel(fitness, count, rng):
    first, second = rng.integers(len(fitness), size=(2, count))
    return np.where(fitness[first] <= fitness[second], first, second)


def mix_rows(mother, father, free, rng):
    return np.where(rng.random((len(free), 1)) < 0.5, mother, father)


def swap(grid, free, rng, swaps=1):
    for row in rng.integers(len(grid), size=swaps):
        if free[row].sum() > 1:
            cells = rng.choice(np.flatnonzero(free[row]), 2, replace=False)
            grid[row, cells] = grid[row, cells[::-1]]
    return grid


def fittest(parents, offspring, rng):
    return np.argsort(np.concatenate([parents, offspring]), kind="stable")[: len(parents) - 5]


OPERATORS = {
    "init": shuffled,
    "fitness": evodoku.conflicts,
    "selection": duel,
    "crossover": mix_rows,
    "mutator": swap,
    "survival": fittest,
}


def ga(puzzle=HARD, seed=1, max_evals=1000, **params):
    return evodoku.solve(puzzle, "ga", params={"encoding": "rows", **params}, seed=seed, max_evals=max_evals)


def test_all_six_together_solve_replay_and_go_by_their_names():
    first, again, other = (ga("sample:6x6", seed, 10**5, restart=20, **OPERATORS) for seed in (1, 1, 2))
    assert first.status == "solved" and evodoku.conflicts(first.grid) == 0
    assert first.history == again.history != other.history
    assert [first.params[slot] for slot in OPERATORS] == [each.__name__ for each in OPERATORS.values()]


@pytest.mark.parametrize("method", ["ga", "ep", "gpso", "tabu", "hill", "anneal"])
def test_a_fitness_guides_the_search_but_only_the_verifier_says_solved(method):
    def solve(fitness, puzzle, budget):
        return evodoku.solve(puzzle, method, params={"fitness": fitness}, seed=1, max_evals=budget)

    run = solve(lambda grid: evodoku.conflicts(grid) - 0.5, "sample:6x6", 10**5)
    assert (run.status, run.history[-1]["fitness"]) == ("solved", -0.5)
    run = solve(lambda grid: 0, HARD, 500)
    assert (run.status, run.evaluations) == ("limit", 500) and run.conflicts > 0


def test_a_batched_function_gets_stacks_and_makes_the_same_run():
    shapes = set()

    @evodoku.batched
    def score_all(grids):
        shapes.add(grids.shape)
        return evodoku.conflicts(grids)

    @evodoku.batched
    def swap_all(grids, free, rng):
        return np.array([swap(grid, free, rng) for grid in grids])

    stacked = ga(max_evals=640, fitness=score_all, mutator=swap_all)
    assert stacked.grid == ga(max_evals=640, fitness=evodoku.conflicts, mutator=swap).grid
    assert shapes == {(64, 9, 9)} and stacked.params["mutator"] == "swap_all"


def test_a_keyword_is_a_parameter():
    assert ga(mutator=swap).params["swap-swaps"] == 1
    by_parameter = ga(mutator=swap, swap_swaps=3)
    by_partial = ga(mutator=functools.partial(swap, swaps=3))
    assert by_parameter.grid == by_partial.grid != ga(mutator=swap).grid
    assert by_partial.params["mutator"] == "swap(swaps=3)"


def test_a_run_goes_on_from_the_population_of_another():
    first = ga()
    second = ga(seed=2, max_evals=64, init=first.population)
    assert first.population.shape == (64, 9, 9) and (second.population == first.population).all()
    solution = evodoku.solve(HARD).grid
    assert ga(max_evals=64, init=[solution]).status == "solved"


def writing(value, cell):
    def careless(grid, free, rng):
        grid = grid.astype(type(value))
        grid[cell] = value
        return grid

    return careless


GIVEN = tuple(np.argwhere(GIVENS > 0)[0])
FREE = tuple(np.argwhere(GIVENS == 0)[-1])


@pytest.mark.parametrize(
    ("value", "cell"),
    [
        (int(GIVENS[GIVEN]) % 9 + 1, GIVEN),
        (int(GIVENS[FREE[0]].max()), FREE),
        *[(value, FREE) for value in (0, 10, -1, 257, 2.5, float("nan"))],
    ],
)
def test_a_wrong_value_names_the_function_and_the_cell(value, cell):
    with pytest.raises(ValueError, match=f"the mutator `careless` .*r{cell[0] + 1}c{cell[1] + 1}"):
        ga(mutator=writing(value, cell))


@pytest.mark.parametrize(
    ("slot", "function", "complaint"),
    [
        ("mutator", lambda *_: None, "returned None, not an array of shape"),
        ("mutator", evodoku.batched(lambda grids, *_: grids[0]), r"shape \(9, 9\), not .* \(64, 9, 9\)"),
        ("crossover", lambda mother, *_: mother.ravel(), r"shape \(81,\)"),
        ("init", lambda puzzle, *_: puzzle, "has 0 at r1c"),
        ("fitness", lambda grid: "7", "not a number"),
        ("fitness", lambda grid: float("nan"), "NaN"),
        ("selection", lambda fitness, count, rng: [-1] * count, "-1, where an index from 0 to 63"),
        ("selection", lambda fitness, count, rng: [0], "1 indices"),
        ("survival", lambda *_: list(range(65)), "65 survivors"),
    ],
)
def test_any_other_wrong_result_names_the_function(slot, function, complaint):
    with pytest.raises(ValueError, match=f"the {slot} `<lambda>` .*{complaint}"):
        ga(**{slot: function})


def test_a_function_in_the_wrong_place_is_refused():
    with pytest.raises(ValueError, match="`mutation` takes no function.*`mutator`"):
        ga(mutation=swap)


@pytest.mark.parametrize("islands", [1, 3])
def test_an_exception_comes_through_with_its_traceback(islands, capfd):
    def faulty(grid, free, rng):
        raise KeyError("mine")

    with pytest.raises(KeyError, match="mine") as raised:
        ga(mutator=faulty, islands=islands, max_evals=10**6)
    assert traceback.extract_tb(raised.tb)[-1].name == "faulty"
    assert capfd.readouterr().err == ""


def test_ctrl_c_reaches_a_function_that_never_returns():
    def endless(grid, free, rng):
        os.kill(os.getpid(), signal.SIGINT)
        while True:
            pass

    with pytest.raises(KeyboardInterrupt):
        ga(mutator=endless)


def test_conflicts_counts_missing_values():
    solution = np.array(evodoku.solve("sample:6x6").grid)
    assert evodoku.conflicts(solution) == evodoku.conflicts(solution.T, box=(3, 2)) == 0
    assert evodoku.conflicts([[1, 2, 3, 4]] * 4) == 4 * 3 + 4 * 2
    assert evodoku.conflicts(np.stack([solution, 0 * solution])).tolist() == [0, 108]
