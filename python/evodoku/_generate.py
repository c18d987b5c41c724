"""Making puzzles, at random or to order."""

import os
from collections.abc import Callable
from os import PathLike
from typing import SupportsFloat, SupportsIndex

import numpy as np

from . import _native
from ._native import Puzzle
from ._types import Box, RuleNames, Source

Path = str | PathLike[str]


def generate(
    size: SupportsIndex | None = None,
    *,
    box: Box | None = None,
    level: str | None = None,
    symmetry: str = "none",
    fill: SupportsFloat | None = None,
    seed: SupportsIndex | None = None,
    rules: RuleNames | None = None,
    givens: SupportsIndex | None = None,
    pattern: Puzzle | Source | None = None,
    technique: str | None = None,
    rating: str | SupportsFloat | tuple[SupportsFloat, SupportsFloat] | None = None,
    hardest: bool = False,
    hard_for: str | None = None,
    easy_for: str | None = None,
    fitness: Callable[[Puzzle], SupportsFloat] | None = None,
    time_limit: SupportsFloat | None = None,
    max_evals: SupportsIndex | SupportsFloat | None = None,
    trace: Path | None = None,
    plot: Path | None = None,
) -> Puzzle:
    """Makes a puzzle with exactly one solution, 9×9 unless told; or with `fill`, a benchmark instance.

    The keywords from `givens` on order a puzzle, as the flags of `evodoku generate` do.
    `fitness` is your own function of a puzzle, and lower is better.
    An order that is impossible, or is not met within the budget, raises `ValueError`.
    """
    if fitness is not None and not callable(fitness):
        raise TypeError(f"`fitness` is a function of a puzzle, not {fitness!r}")
    is_a_file = _names_a_file(pattern)
    order = {
        "givens": givens,
        "pattern": None if pattern is None or is_a_file else _drawing(pattern),
        "technique": technique,
        "rating": "..".join(map(str, rating)) if isinstance(rating, tuple | list) else rating,
        "hardest": 1 if hardest else None,
        "hard_for": hard_for,
        "easy_for": easy_for,
        "time_limit": time_limit,
        "max_evals": max_evals,
    }
    wishes = {
        "size": size,
        "box": box,
        "level": level,
        "symmetry": symmetry,
        "fill": fill,
        "seed": seed,
        "rules": rules,
        "order": [(key, str(value)) for key, value in order.items() if value is not None],
        "pattern_file": pattern if is_a_file else None,
        "fitness": fitness,
        "trace": trace,
        "plot": plot,
    }
    return _native.generate(wishes)


def _names_a_file(pattern: object) -> bool:
    if isinstance(pattern, str):
        return os.path.isfile(pattern) or pattern.endswith((".txt", ".csv"))
    return isinstance(pattern, PathLike)


def _drawing(pattern: Puzzle | Source) -> str:
    """The pattern as text. In rows of numbers or truth values, all but 0 and `False` are marks."""
    if isinstance(pattern, str):
        return pattern
    rows = np.atleast_1d(np.asarray(pattern.grid if isinstance(pattern, Puzzle) else pattern))
    is_text = rows.dtype.kind == "U"
    marked = rows if is_text else np.where(rows, "x", ".")
    return "\n".join("".join(row) for row in marked.tolist())
