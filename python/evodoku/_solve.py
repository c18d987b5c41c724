"""One run, and the methods that can make it."""

import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from os import PathLike
from typing import Any, Protocol

from . import _native
from ._native import Puzzle

Value = int | float | str


class Array(Protocol):
    def tolist(self) -> Any: ...


Source = str | PathLike[str] | Sequence[Any] | Array


def as_puzzle(puzzle: Puzzle | Source) -> Puzzle:
    return puzzle if isinstance(puzzle, Puzzle) else Puzzle(puzzle)


@dataclass
class Run:
    """The result of one run. Its fields are those of `evodoku solve --format json`."""

    puzzle: Puzzle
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

    @cached_property
    def history(self) -> list[dict[str, int]]:
        """Each new best, with its `iteration`, `evaluations`, `fitness` and `conflicts`."""
        return list(json.loads(self._history))

    def _draw(self, svg: bool) -> str:
        return self.puzzle._draw([value for row in self.grid for value in row], svg)

    def _repr_svg_(self) -> str:
        return self._draw(svg=True)

    def __str__(self) -> str:
        return (
            f"{self._draw(svg=False)}{self.status} after {self.evaluations:,} evaluations, seed {self.seed}"
        )


@dataclass
class Iteration:
    """A run between two iterations. `columns` are the method's own, and `grid` is the best so far."""

    iteration: int
    evaluations: int
    seconds: float
    best: int
    mean: float
    worst: int
    columns: dict[str, float]
    grid: list[list[int]] = field(repr=False)


def _tell(callback: Callable[[Iteration], object], *state: Any) -> object:
    iteration, evaluations, seconds, best, mean, worst, columns, grid = state
    return callback(Iteration(iteration, evaluations, seconds, best, mean, worst, dict(columns), grid))


def solve(
    puzzle: Puzzle | Source,
    method: str = "auto",
    *,
    preset: str | None = None,
    params: Mapping[str, Value] | None = None,
    presolve: str | None = None,
    seed: int | None = None,
    time_limit: float | None = None,
    max_evals: float | None = None,
    max_iters: float | None = None,
    max_stale: float | None = None,
    callback: Callable[[Iteration], object] | None = None,
) -> Run:
    """Runs one method on one puzzle, as `evodoku solve` does.

    `callback` sees every iteration, and stops the run by returning `True`. An unreadable puzzle, clashing
    givens or a wrong setting raise `ValueError`.
    """
    given = as_puzzle(puzzle)
    text, history = _native.solve(
        given,
        (method, preset, presolve),
        [(key, str(value)) for key, value in params.items()] if params else [],
        seed,
        (time_limit, max_evals, max_iters, max_stale),
        partial(_tell, callback) if callback else None,
    )
    record = json.loads(text)
    if record["status"] == "invalid":
        raise ValueError(f"{given.name}: {record['message']}")
    cells, size, _ = record["grid"], record.pop("size"), record.pop("box")
    record.update(puzzle=given, grid=[cells[start : start + size] for start in range(0, len(cells), size)])
    return Run(_history=history, **record)


@dataclass
class Param:
    """A declared parameter. `type` is `int`, `float` or `choice`; `range` is the ends or the choices."""

    name: str
    type: str
    range: list[Any]
    default: Value
    help: str


@dataclass
class Method:
    """A method, with its presets, the default first."""

    name: str
    summary: str
    presets: list[str]
    params: list[Param] = field(repr=False)


def methods() -> dict[str, Method]:
    """Every method, by name."""
    return {
        each["method"]: Method(
            each["method"], each["summary"], each["presets"], [Param(**param) for param in each["params"]]
        )
        for each in json.loads(_native.methods())
    }
