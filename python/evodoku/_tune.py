"""Tuning."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from os import PathLike, fspath
from typing import Any, SupportsIndex

from . import _native
from ._bench import Report, count_threads, report
from ._plans import DictPlan


@dataclass
class Tuned:
    """The `params` of the winner, ready for `solve`, and the `report` on the test puzzles.

    With several runs, `winners` has the parameters of each by its name, and `params` are the first run's.
    """

    params: dict[str, Any]
    report: Report
    winners: dict[str, dict[str, Any]] = field(default_factory=dict)

    def __str__(self) -> str:
        return str(self.report)


def tune(
    plan: str | PathLike[str] | Mapping[str, Any],
    out: str | PathLike[str],
    *,
    threads: SupportsIndex | None = None,
) -> Tuned:
    """Finds good parameters, and proves them on other puzzles, as `evodoku tune` does.

    The plan is a file, or a dict with the same keys, which may hold functions and puzzles. After an
    interruption, `best.toml` in `out` has the best so far, and the same call goes on from there.
    """
    thread_count = count_threads(threads)
    given = DictPlan(plan) if isinstance(plan, Mapping) else fspath(plan)
    plugins = given.plugins if isinstance(given, DictPlan) else []
    functions = {(plugin.slot, plugin.name): plugin.code for plugin in plugins}

    # Python functions take turns at the GIL, so more threads would not help them.
    winners = {}
    for name, pairs in _native.tune(given, out, thread_count or (1 if functions else 0)):
        winners[name] = {key: functions.get((key, text), _value_of(text)) for key, text in pairs}
    first = next(iter(winners.values()))
    return Tuned(first, report(out), winners if len(winners) > 1 else {})


def _value_of(text: str) -> int | float | str:
    for kind in (int, float):
        with suppress(ValueError):
            return kind(text)
    return text
