"""Checking, rating and making puzzles."""

import json
from dataclasses import dataclass, field
from typing import SupportsFloat, SupportsIndex

from . import _native
from ._grids import as_puzzle
from ._native import Puzzle
from ._types import Source


@dataclass
class Check:
    """`status` is as for `evodoku check`, and `examples` are up to two of the solutions."""

    status: str
    solutions: int
    examples: list[list[list[int]]] = field(repr=False)
    message: str | None


@dataclass
class Rating:
    """A rating on the Sudoku Explainer scale, with the steps in words if they were asked for.

    That scale is for classic boards: under other rules `rating` is `None`.
    """

    rating: float | None
    level: str
    hardest: str
    steps: list[str] = field(repr=False)


def check(
    puzzle: Puzzle | Source, max_solutions: SupportsIndex = 2, *, time_limit: SupportsFloat | None = None
) -> Check:
    """Counts solutions, up to `max_solutions`."""
    return Check(**json.loads(_native.check(as_puzzle(puzzle), max_solutions, time_limit)))


def rate(
    puzzle: Puzzle | Source, explain: bool = False, *, time_limit: SupportsFloat | None = None
) -> Rating:
    """Rates a puzzle. One that does not have exactly one solution raises `ValueError`."""
    return Rating(**json.loads(_native.rate(as_puzzle(puzzle), explain, time_limit)))
