"""Plans, run on this machine or over Dask."""

import time
from contextlib import closing
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import Any

from . import _native

# Short runs travel together, so that the scheduler costs little; a killed worker loses about this much.
TASK_SECONDS = 0.4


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


def _run_jobs(jobs: list[str], version: str) -> tuple[list[str], float]:
    """Returns the records, and the seconds that each took on average."""
    if version != _native.VERSION:
        raise ValueError(f"a worker has evodoku {_native.VERSION}, and the client {version}")
    started = time.perf_counter()
    return [_native.run_job(job) for job in jobs], (time.perf_counter() - started) / len(jobs)


def _distribute(store: _native.Store, client: Any) -> None:
    """Keeps a bounded number of tasks with the scheduler, which repeats those of a worker that dies."""
    from distributed import as_completed

    finished: Any = as_completed(loop=client.loop)  # type: ignore[no-untyped-call]
    waiting: set[Any] = set()
    jobs: list[str] = []
    window, counted_at, pace = 0, -float("inf"), TASK_SECONDS

    def collect() -> None:
        nonlocal pace
        batch = finished.next_batch()
        for records, seconds in client.gather(batch):
            for record in records:
                store.append(record)
            pace = max(seconds, 0.7 * pace)
        waiting.difference_update(batch)

    def submit() -> None:
        nonlocal window, counted_at
        # A cluster may grow while it works.
        if time.monotonic() > counted_at + 2:
            window, counted_at = 4 + 3 * sum(client.nthreads().values()), time.monotonic()
        future = client.submit(_run_jobs, jobs.copy(), _native.VERSION, pure=False)
        jobs.clear()
        waiting.add(future)
        finished.add(future)
        while len(waiting) >= window or finished.has_ready():
            collect()

    def take(job: str) -> None:
        jobs.append(job)
        if len(jobs) * pace >= TASK_SECONDS or len(jobs) == 256:
            submit()

    try:
        store.each_pending(take)
        if jobs:
            submit()
        while waiting:
            collect()
    finally:
        client.cancel(list(waiting))
