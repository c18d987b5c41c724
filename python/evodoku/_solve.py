"""One run."""

import json
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, SupportsFloat, SupportsIndex

import numpy as np

from . import _native
from ._grids import as_puzzle
from ._methods import Method, Param
from ._native import Puzzle
from ._plugins import Plugins
from ._run import RULE_KEYS, Iteration, Run
from ._types import Source

# Stored pickles look for these classes here.
__all__ = ["Iteration", "Method", "Param", "Run", "solve"]


def solve(
    puzzle: Puzzle | Source,
    method: str | Callable[..., object] = "auto",
    *,
    preset: str | None = None,
    params: Mapping[str, object] | None = None,
    presolve: str | None = None,
    seed: SupportsIndex | None = None,
    time_limit: SupportsFloat | None = None,
    max_evals: SupportsFloat | None = None,
    max_iters: SupportsFloat | None = None,
    max_stale: SupportsFloat | None = None,
    callback: Callable[[Iteration], object] | None = None,
    diagnose: bool = False,
) -> Run:
    """Runs one method on one puzzle, as `evodoku solve` does.

    A function of your own may be the `method`, or an operator in `params`. `callback` sees every
    iteration, and stops the run by returning `True`. An unreadable puzzle, clashing givens or a wrong
    setting raise `ValueError`. With `diagnose`, the run's `diagnosis` says why it stalled.
    """
    given = as_puzzle(puzzle)
    plugins = Plugins()
    [name], named = plugins.replace([method], {key: [value] for key, value in (params or {}).items()})
    options = {
        "method": name,
        "preset": preset,
        "presolve": presolve,
        "seed": seed,
        "time_limit": None if time_limit is None else float(time_limit),
        "max_evals": max_evals,
        "max_iters": max_iters,
        "max_stale": max_stale,
    }
    settings = [(key, str(value)) for key, value in options.items() if value is not None]
    settings += [(f"p.{key}", str(value)) for key, [value] in named.items()]
    tell = None if callback is None else partial(_tell, callback)
    result, history, population = _native.solve(given, settings, plugins.declared(), tell, bool(diagnose))
    record, diagnosis = json.loads(result)
    run = _run_of(given, record, history)
    run._diagnosis = diagnosis
    run._population = population
    return run


def _tell(callback: Callable[[Iteration], object], state: dict[str, Any]) -> bool:
    """Whether `callback` stops the run."""
    state["columns"] = dict(state["columns"])
    for key in ("best", "worst"):
        if state[key].is_integer():
            state[key] = int(state[key])
    population = state.pop("population")
    iteration = Iteration(**state)
    iteration._population = population
    answer = callback(iteration)
    return answer is True or answer is np.True_


def _run_of(puzzle: Puzzle, record: dict[str, Any], history: str) -> Run:
    if record["status"] == "invalid":
        raise ValueError(f"{puzzle.name}: {record['message']}")
    # The puzzle holds these.
    for key in ("box", *RULE_KEYS):
        record.pop(key, None)
    size = record.pop("size")
    cells = record["grid"]
    rows = [cells[start : start + size] for start in range(0, len(cells), size)]
    record.update(puzzle=puzzle, grid=rows)
    return Run(_history=history, **record)
