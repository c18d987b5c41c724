"""Calling a user's function as a whole method."""

from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._grids import Board, as_array, candidates_of, checked
from ._native import Puzzle, Scorer
from ._types import Grids


class Stop(BaseException):
    """The run is over: solved, out of budget or stopped. `except Exception` lets it pass."""


class Problem(Board):
    """What a method of your own works on.

    `grid` has the givens, with 0 for a blank, and `free` marks the blanks. Both are read-only. `box`,
    `units` and `cages` are those of the puzzle.
    """

    def __init__(self, puzzle: Puzzle, scorer: Scorer, title: str) -> None:
        super().__init__(bytes(value for row in puzzle.grid for value in row))
        self.box = puzzle.box
        self.units = puzzle.units
        self.cages = puzzle.cages
        self._is_latin = "latin" in puzzle.rules
        self._scorer = scorer
        self._scored = f"{title} scored"
        self._returned = f"{title} returned"

    @cached_property
    def candidates(self) -> NDArray[np.bool_]:
        """`candidates[row, column, value - 1]` says whether presolve has left that cell that value.

        A run is recorded under presolve `candidates` only if it reads this.
        """
        return candidates_of(self._scorer.candidates(), self.size)

    def random_grid(self, rng: np.random.Generator, encoding: str = "rows") -> Grids:
        """A full grid in which `rows` or `boxes` are permutations; or with `cells`, any values."""
        grid = self.grid.copy()
        if encoding == "cells":
            grid[self.free] = rng.integers(1, self.size + 1, self.free.sum())
            return grid
        values = set(range(1, self.size + 1))
        cells = grid.reshape(-1)
        for unit in self._permuted_units(encoding):
            missing = sorted(values.difference(cells[unit].tolist()))
            cells[[cell for cell in unit if cells[cell] == 0]] = rng.permutation(missing)
        return grid

    def _permuted_units(self, encoding: str) -> list[list[int]]:
        """On a jigsaw the regions stand for the boxes, and on a Latin square the rows."""
        if encoding not in ("rows", "boxes"):
            raise ValueError(f"an encoding is `rows`, `boxes` or `cells`, not {encoding!r}")
        first = 0 if encoding == "rows" or self._is_latin else 2 * self.size
        return self.units[first : first + self.size]

    def score(self, grid: ArrayLike) -> Any:
        """The conflicts of `grid`. It counts an evaluation, and raises `Stop` once the run is over.

        A stack of grids is one iteration, and gives an array.
        """
        array = as_array(grid)
        is_stack = array.ndim == 3
        shape = (len(array), *self.grid.shape) if is_stack else self.grid.shape
        scores = self._scorer.score(checked(array, shape, self._scored).tobytes())
        if scores is None:
            raise Stop
        return np.array(scores, np.int64) if is_stack else scores[0]

    def _score_answer(self, answer: object) -> None:
        """Scores what a method returned, if that is a grid in any form: rows, a flat array or a stack."""
        array = as_array(answer)
        holds_whole_grids = array.size > 0 and array.size % self.grid.size == 0
        if holds_whole_grids:
            self.score(array.reshape(-1, self.size, self.size))
        elif array.size >= self.size and array.dtype.kind in "iuf" and array.ndim > 1:
            checked(array, self.grid.shape, self._returned)
