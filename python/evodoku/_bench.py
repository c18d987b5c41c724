"""Plans, run on this machine or over Dask."""

from contextlib import closing
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import Any

from . import _native


@dataclass
class Report:
    """The paths of the page and of `summary.csv`, and the ranking as text."""

    page: Path
    summary: Path
    ranking: str = field(repr=False)

    def __str__(self) -> str:
        return self.ranking


def bench(
    plan: str | PathLike[str], out: str | PathLike[str], client: Any = None, *, threads: int | None = None
) -> Report:
    """Runs what the store in `out` still lacks of a plan, and writes the report, as `evodoku bench` does.

    With a Dask `client`, its workers make the runs. They need this release of evodoku, and no shared disk.
    """
    if threads is not None and not 1 <= threads <= 1024:
        raise ValueError("`threads` must be from 1 to 1024")
    with closing(_native.Store(plan, out)) as store:
        if client is None:
            store.run(threads or 0)
        else:
            _distribute(store, client)
    return Report(Path(out, "report.html"), Path(out, "summary.csv"), _native.report(out))


def _run_job(job: str, version: str) -> str:
    if version != _native.VERSION:
        raise ValueError(f"a worker has evodoku {_native.VERSION}, and the client {version}")
    return _native.run_job(job)


def _distribute(store: _native.Store, client: Any) -> None:
    """Keeps a bounded number of runs with the scheduler, which repeats those of a worker that dies."""
    from distributed import as_completed

    finished: Any = as_completed(loop=client.loop)  # type: ignore[no-untyped-call]
    waiting: set[Any] = set()
    window = 0

    def collect() -> None:
        batch = finished.next_batch()
        for record in client.gather(batch):
            store.append(record)
        waiting.difference_update(batch)

    def submit(job: str) -> None:
        nonlocal window
        if len(waiting) >= window:
            # A cluster may grow while it works.
            window = 32 + 4 * sum(client.nthreads().values())
        while len(waiting) >= window or finished.has_ready():
            collect()
        future = client.submit(_run_job, job, _native.VERSION, pure=False)
        waiting.add(future)
        finished.add(future)

    try:
        store.each_pending(submit)
        while waiting:
            collect()
    finally:
        client.cancel(list(waiting))
