"""Sending the runs of a plan to a Dask cluster."""

import json
import queue
import threading
import time
import uuid
from collections import deque
from contextlib import suppress
from typing import Any

import cloudpickle
from distributed import KilledWorker

from . import _native, _tasks
from ._plugins import Plugin
from ._progress import Progress
from ._tasks import TASK_SECONDS, Finished

MOST_JOBS_A_TASK = 256
SECONDS_BETWEEN_COUNTS = 2.0
SECONDS_TO_CANCEL = 3.0


class Dispatcher:
    """Keeps a bounded number of tasks with the scheduler, which repeats those of a worker that dies."""

    def __init__(self, store: _native.Store, plugins: list[Plugin], client: Any) -> None:
        self.store = store
        self.client = client
        self.pickled_plugins = cloudpickle.dumps(plugins)
        self.token = uuid.uuid4().hex
        self.progress = Progress(store.total())

        self.unsent: deque[str] = deque()
        # The jobs of each future that the scheduler has.
        self.sent: dict[Any, list[str]] = {}
        self.ended: queue.SimpleQueue[Any] = queue.SimpleQueue()
        # The jobs of tasks that the scheduler gave up on, because their workers kept dying.
        self.suspects: list[str] = []

        self.seconds_a_job = TASK_SECONDS
        # The threads of each worker.
        self.threads: list[int] = []
        self.counted_at = -float("inf")
        self.said_no_workers = False

    def run(self) -> list[str]:
        """Returns the names of the runs that could not be made."""
        try:
            self.store.each_pending(self.add)
            self.finish()
            failed = self.try_suspects_alone()
            self.count_workers()
            self.progress.show(self.store.done(), len(self.threads), is_last=True)
            return failed
        finally:
            self.progress.end_line()
            self.cancel()

    def add(self, job: str) -> None:
        self.unsent.append(job)
        while len(self.unsent) >= self.jobs_a_task():
            self.send()

    def finish(self) -> None:
        while self.unsent or self.sent:
            if self.unsent:
                self.send()
            else:
                self.collect()

    def jobs_a_task(self) -> int:
        return min(1 + int(TASK_SECONDS / self.seconds_a_job), MOST_JOBS_A_TASK)

    def send(self) -> None:
        """Sends one task, and waits until there is room for the next."""
        count = min(self.jobs_a_task(), len(self.unsent))
        jobs = [self.unsent.popleft() for _ in range(count)]
        arguments = (jobs, self.pickled_plugins, self.token, _native.VERSION)
        future = self.client.submit(_tasks.run_jobs, *arguments, pure=False)
        self.sent[future] = jobs
        future.add_done_callback(self.ended.put)
        self.count_workers()
        while len(self.sent) >= 4 + 3 * sum(self.threads) or not self.ended.empty():
            self.collect()

    def count_workers(self) -> None:
        """A cluster may grow or shrink while it works."""
        if time.monotonic() < self.counted_at + SECONDS_BETWEEN_COUNTS:
            return
        self.counted_at = time.monotonic()
        self.threads = list(self.client.nthreads().values())
        if not self.threads and not self.said_no_workers and self.sent:
            self.progress.say("the cluster has no workers; waiting for one. Ctrl-C stops, and loses no run.")
        self.said_no_workers = not self.threads

    def collect(self) -> None:
        """Waits a moment for tasks to end, and stores their runs."""
        futures = []
        with suppress(queue.Empty):
            futures.append(self.ended.get(timeout=0.25))
            while True:
                futures.append(self.ended.get_nowait())
        try:
            for future, finished in zip(futures, self.client.gather(futures), strict=True):
                self.keep(self.sent.pop(future), finished)
        except KilledWorker:
            for future in futures:
                self.collect_one(future)
        self.count_workers()
        self.progress.show(self.store.done(), len(self.threads))

    def collect_one(self, future: Any) -> None:
        try:
            finished = future.result()
        except KilledWorker:
            self.suspects += self.sent.pop(future)
        else:
            self.keep(self.sent.pop(future), finished)

    def keep(self, jobs: list[str], finished: Finished) -> None:
        for record in finished.records:
            self.store.append(record)
        self.unsent.extendleft(reversed(jobs[len(finished.records) :]))
        # Tasks shrink at once when runs get slower, and grow gradually when they get quicker.
        seconds = finished.seconds / max(len(finished.records), 1)
        self.seconds_a_job = max(seconds, 0.7 * self.seconds_a_job)

    def try_suspects_alone(self) -> list[str]:
        """A dying worker takes innocent runs with it, so only a run that kills on its own is blamed."""
        failed = []
        for job in self.suspects.copy():
            self.suspects.clear()
            self.unsent.append(job)
            self.finish()
            if self.suspects:
                failed.append(_name_of(job))
                self.progress.say(f"this run keeps killing its worker, and is left out: {failed[-1]}")
        return failed

    def cancel(self) -> None:
        if not self.sent:
            return

        def tell_the_cluster() -> None:
            self.client.cancel(list(self.sent))
            self.client.run(_tasks.cancel, self.token, on_error="ignore")

        # A worker that has gone away would keep this waiting.
        telling = threading.Thread(target=tell_the_cluster, daemon=True)
        telling.start()
        telling.join(SECONDS_TO_CANCEL)


def _name_of(job: str) -> str:
    run = json.loads(job)
    return f"{run['setting']['name']} on {run['puzzle']['puzzle']} with seed {run['seed']}"
