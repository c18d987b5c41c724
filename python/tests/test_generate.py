import numpy as np
import pytest

import evodoku

DRAWING = ["x..x", ".x..", "..x.", "x..."]


def givens(puzzle):
    return np.count_nonzero(puzzle.grid)


def test_demands_combine():
    puzzle = evodoku.generate(givens=21, technique="X-wing", seed=1)
    assert givens(puzzle) <= 21
    assert evodoku.rate(puzzle).hardest == "X-wing"
    assert 4.2 <= evodoku.rate(evodoku.generate(rating=(4.2, 4.4), seed=1)).rating <= 4.4


def test_a_pattern_may_be_text_a_file_an_array_or_a_puzzle(tmp_path):
    marks = np.array([[symbol == "x" for symbol in row] for row in DRAWING])
    file = tmp_path / "pattern.txt"
    file.write_text("\n".join(DRAWING))
    first = evodoku.generate(pattern=marks, seed=1)
    assert np.array_equal(np.array(first.grid) > 0, marks)
    for pattern in [DRAWING, "\n".join(DRAWING), file, str(file), marks.astype(int).tolist(), first]:
        assert evodoku.generate(pattern=pattern, seed=1).grid == first.grid


def test_a_function_of_ones_own_is_lowered(tmp_path):
    def outside_the_top_band(puzzle):
        return np.count_nonzero(puzzle.grid[3:])

    files = {"trace": tmp_path / "trace.csv", "plot": tmp_path / "plot.png"}
    puzzle = evodoku.generate(fitness=outside_the_top_band, max_evals=2000, seed=1, **files)
    usual = min(outside_the_top_band(evodoku.generate(seed=seed)) for seed in range(20))
    assert outside_the_top_band(puzzle) < usual
    assert evodoku.check(puzzle).status == "unique"
    assert files["trace"].read_text().splitlines()[-1].split(",")[5] == str(outside_the_top_band(puzzle))
    assert files["plot"].read_bytes().startswith(b"\x89PNG")
    assert evodoku.generate(fitness=outside_the_top_band, max_evals=2000, seed=1).grid == puzzle.grid


def test_what_goes_wrong_in_a_fitness_is_raised():
    with pytest.raises(ZeroDivisionError):
        evodoku.generate(fitness=lambda puzzle: 1 / 0)
    with pytest.raises(TypeError):
        evodoku.generate(fitness=lambda puzzle: None)
    with pytest.raises(ValueError, match="NaN"):
        evodoku.generate(fitness=lambda puzzle: float("nan"))


@pytest.mark.parametrize(
    ("order", "reason"),
    [
        ({"givens": 16}, "at least 17 givens"),
        ({"givens": 17, "max_evals": 10}, "the nearest has"),
        ({"hard_for": "tabbu"}, "did you mean `tabu`"),
        ({"time_limit": 5}, "add an order"),
        ({"pattern": "lost.txt"}, "lost.txt"),
    ],
)
def test_an_order_that_fails_says_why(order, reason):
    with pytest.raises(ValueError, match=reason):
        evodoku.generate(seed=1, **order)
