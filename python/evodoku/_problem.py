"""Calling a user's function as a whole method."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._grids import Board, as_array, checked
from ._native import Scorer
from ._types import Grids


class Stop(BaseException):
    """The run is over: solved, out of budget or stopped. `except Exception` lets it pass."""


class Problem:
    """What a method of your own works on.

    `grid` has the givens, with 0 for a blank, and `free` marks the blanks. Both are read-only.
    """

    def __init__(self, givens: bytes, box: tuple[int, int], scorer: Scorer, title: str) -> None:
        board = Board(givens)
        self.grid: Grids = board.grid
        self.free: NDArray[np.bool_] = board.free
        self.size: int = board.size
        self.box = box
        self._scorer = scorer
        self._scored = f"{title} scored"

    def random_grid(self, rng: np.random.Generator, encoding: str = "rows") -> Grids:
        """A full grid in which `rows` or `boxes` are permutations; or with `cells`, any values."""
        grid = self.grid.copy()
        if encoding == "cells":
            grid[self.free] = rng.integers(1, self.size + 1, self.free.sum())
            return grid
        values = set(range(1, self.size + 1))
        for unit in self._units(grid, encoding):
            missing = sorted(values.difference(unit.ravel().tolist()))
            unit[unit == 0] = rng.permutation(missing)
        return grid

    def _units(self, grid: Grids, encoding: str) -> list[Grids]:
        """Views of `grid`, so that writing to one writes to it."""
        if encoding == "rows":
            return list(grid)
        if encoding != "boxes":
            raise ValueError(f"an encoding is `rows`, `boxes` or `cells`, not {encoding!r}")
        height, width = self.box
        return [
            grid[top : top + height, left : left + width]
            for top in range(0, self.size, height)
            for left in range(0, self.size, width)
        ]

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


def run_method(function: Callable[..., Any], problem: Problem, seed: int) -> None:
    with suppress(Stop):
        result = function(problem, np.random.default_rng(seed))
        # A method may return its answer without having scored it.
        if as_array(result).shape == problem.grid.shape:
            problem.score(result)
