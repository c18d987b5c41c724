"""Plans, run on this machine or over Dask, and their reports."""

import operator
from collections.abc import Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from os import PathLike, fspath
from pathlib import Path
from typing import Any, SupportsIndex

from . import _native
from ._plans import DictPlan
from ._plugins import Plugin


@dataclass
class Report:
    """The paths of the page, of `summary.csv` and of each chart, and the ranking as text.

    `failed` names the runs that kept killing their Dask worker.
    """

    page: Path
    summary: Path
    ranking: str = field(repr=False)
    charts: tuple[Path, ...] = field(default=(), repr=False)
    failed: tuple[str, ...] = ()

    def __str__(self) -> str:
        return self.ranking + "".join(
            f"warning: this run kept killing its worker: {run}\n" for run in self.failed
        )


def _listed(words: str | Sequence[str]) -> list[str]:
    return words.split(",") if isinstance(words, str) else list(words)


def report(
    out: str | PathLike[str], *, figures: str | Sequence[str] = (), only: str | Sequence[str] = ()
) -> Report:
    """Writes the report of the store in `out`. It needs none of the code that made the runs.

    `figures` may name `pdf` and `png`. `only` has words from the names of the settings to chart.
    """
    ranking, charts = _native.report(out, _listed(only), _listed(figures))
    return Report(
        page=Path(out, "report.html"),
        summary=Path(out, "summary.csv"),
        ranking=ranking,
        charts=tuple(Path(out, chart) for chart in charts),
    )


def count_threads(threads: SupportsIndex | None) -> int | None:
    count = None if threads is None else operator.index(threads)
    if count is not None and not 1 <= count <= 1024:
        raise ValueError("`threads` must be from 1 to 1024")
    return count


def bench(
    plan: str | PathLike[str] | Mapping[str, Any],
    out: str | PathLike[str],
    client: Any = None,
    *,
    threads: SupportsIndex | None = None,
) -> Report:
    """Runs what the store in `out` still lacks of a plan, and writes the report, as `evodoku bench` does.

    The plan is a file, or a dict with the same keys, which may hold functions and puzzles. With a Dask
    `client`, its workers make the runs. They need this release of evodoku, and no shared disk.
    """
    thread_count = count_threads(threads)
    given = DictPlan(plan) if isinstance(plan, Mapping) else fspath(plan)
    plugins = given.plugins if isinstance(given, DictPlan) else []

    failed: list[str] = []
    with closing(_native.Store(given, out)) as store:
        if client is None:
            _run_here(store, plugins, thread_count)
        else:
            # Dask is an extra, so it is imported only when it is used.
            from ._dask import Dispatcher

            failed = Dispatcher(store, plugins, client).run()
    result = report(out)
    result.failed = tuple(failed)
    return result


def _run_here(store: _native.Store, plugins: list[Plugin], threads: int | None) -> None:
    # Python functions take turns at the GIL, so more threads would only spoil the times.
    # On the caller's own thread, Ctrl-C and a debugger reach into them.
    if plugins and threads in (None, 1):
        worker = _native.Worker()
        store.each_pending(lambda job: store.append(worker.run(job, plugins) or ""))
    # With nothing left to run, this still makes sure that the runs are on the disk.
    store.run(threads or 0)
