"""What a run gives: its result, and its state at each iteration."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import Any

import numpy as np

from ._grids import stack_of
from ._native import Puzzle
from ._types import Grids, Value

# A record has these only when its puzzle is not classic.
RULE_KEYS = ("rules", "regions", "cages")


@dataclass
class Run:
    """The result of one run. Its fields are those of `evodoku solve --format json`."""

    puzzle: Puzzle
    size: int = field(init=False, repr=False)
    box: tuple[int, int] | None = field(init=False, repr=False)
    grid: list[list[int]] = field(repr=False)
    method: str
    preset: str
    presolve: str
    params: dict[str, Value] = field(repr=False)
    seed: int
    status: str
    stop: str
    conflicts: int
    iterations: int
    evaluations: int
    seconds: float
    presolved: int
    _history: str = field(repr=False)
    message: str | None = None
    ignores_candidates: Sequence[str] = ()

    # These are not fields, so that they are not columns of a table of runs.
    _population = b""
    _diagnosis = None

    def __post_init__(self) -> None:
        self.size = self.puzzle.size
        self.box = self.puzzle.box

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Not every pickle has `size` and `box`."""
        vars(self).update(state)
        self.__post_init__()

    @cached_property
    def history(self) -> list[dict[str, Any]]:
        """Each new best, with its `iteration`, `evaluations`, `fitness` and `conflicts`."""
        return list(json.loads(self._history))

    @property
    def population(self) -> Grids:
        """The last generation, of shape (count, N, N). A method without one gives its best grid."""
        return stack_of(self._population, self.size) if self._population else np.array([self.grid])

    @property
    def diagnosis(self) -> dict[str, Any] | None:
        """Why the run stalled, if `solve` was asked to `diagnose`. Its `story` says so in sentences."""
        return self._diagnosis

    def to_dict(self) -> dict[str, Any]:
        """The record, as `evodoku solve --format json` writes it."""
        record = {each.name: getattr(self, each.name) for each in fields(self)}
        box = None if self.box is None else list(self.box)
        record.update(puzzle=self.puzzle.name, box=box, grid=self._cells(), params={**self.params})
        del record["_history"]
        for key in RULE_KEYS:
            if stated := getattr(self.puzzle, key):
                record[key] = stated
        if self.message is None:
            del record["message"]
        if not self.ignores_candidates:
            del record["ignores_candidates"]
        if self.diagnosis is not None:
            record["diagnosis"] = self.diagnosis
        return record

    def _cells(self) -> list[int]:
        return [value for row in self.grid for value in row]

    def _repr_svg_(self) -> str:
        return self.puzzle._draw(self._cells(), svg=True)

    def __str__(self) -> str:
        board = self.puzzle._draw(self._cells())
        return f"{board}{self.status} after {self.evaluations:,} evaluations, seed {self.seed}"


@dataclass
class Iteration:
    """A run between two iterations. `columns` are the method's own, and `grid` is the best so far.

    `best` and `worst` are whole numbers, unless a fitness of your own gives others.
    """

    iteration: int
    evaluations: int
    seconds: float
    best: int
    mean: float
    worst: int
    columns: dict[str, float]
    grid: list[list[int]] = field(repr=False)
    # No field, so that it is no column of a table of iterations.
    _population = b""

    @property
    def population(self) -> Grids:
        """The present generation, of shape (count, N, N). A method without one gives its best grid."""
        return stack_of(self._population, len(self.grid)) if self._population else np.array([self.grid])
