"""What runs on a Dask worker."""

import pickle
import time
from dataclasses import dataclass

from . import _native

# Short runs travel together, so that the scheduler costs little. A killed worker loses about this much.
TASK_SECONDS = 0.4

# This process's part in each call of `bench`, by that call's token.
_workers: dict[str, _native.Worker] = {}


@dataclass
class Finished:
    """The records of a task's first jobs, and the seconds that they took."""

    records: list[str]
    seconds: float


def run_jobs(jobs: list[str], pickled_plugins: bytes, token: str, version: str) -> Finished:
    """Stops early if the runs are slower than the client expected, so that others can take the rest."""
    if version != _native.VERSION:
        raise ValueError(f"a worker has evodoku {_native.VERSION}, and the client {version}")
    plugins = pickle.loads(pickled_plugins)
    worker = _workers.setdefault(token, _native.Worker())
    started = time.perf_counter()
    records = []
    for job in jobs:
        record = worker.run(job, plugins)
        if record is None:
            break
        records.append(record)
        if time.perf_counter() - started > 1.5 * TASK_SECONDS:
            break
    return Finished(records, time.perf_counter() - started)


def cancel(token: str) -> None:
    """Dask cannot stop a task that has begun, so its run is told to stop."""
    _workers.setdefault(token, _native.Worker()).cancel()
