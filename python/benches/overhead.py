"""What Python and Dask cost over the library. EVODOKU names the release build of the command line."""

import os
import statistics
import subprocess
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from distributed import Client, LocalCluster

import evodoku


def seconds(work, *arguments, **settings):
    started = time.perf_counter()
    work(*arguments, **settings)
    return time.perf_counter() - started


def overhead(puzzle, method):
    """Microseconds of a call beyond the run's own time."""
    started = time.perf_counter()
    run = evodoku.solve(puzzle, method, seed=1)
    return 1e6 * (time.perf_counter() - started - run.seconds)


def on_threads(count):
    with ThreadPoolExecutor(count) as pool:
        list(
            pool.map(
                lambda seed: evodoku.solve(
                    "sample:25x25", "tabu", preset="classic", seed=seed, max_evals=10**7
                ),
                range(16),
            )
        )


def dask_over_bench(folder):
    plan = folder / "plan.toml"
    plan.write_text(
        'puzzles = "sample:25x25"\nseeds = 200\nmax_evals = 100_000\n[[run]]\nmethod = "ga"\npreset = "cells"'
    )
    call = [os.environ["EVODOKU"], "bench", plan, "--out", folder / "local", "--threads", "2"]
    local = seconds(subprocess.run, call, check=True, capture_output=True)
    cluster = LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None)
    with cluster, Client(cluster) as client:
        return seconds(evodoku.bench, plan, folder / "dask", client) / local, 1e3 * local / 100


if __name__ == "__main__":
    rows = evodoku.Puzzle("sample:easy").grid
    for form, puzzle in [("string", "".join(map(str, sum(rows, [])))), ("lists", rows)]:
        for method in ["auto", "ga"]:
            extra = statistics.median(overhead(puzzle, method) for _ in range(2000))
            print(f"{method} on {form}: {extra:.0f} µs a call")
    gain = statistics.median(seconds(on_threads, 1) / seconds(on_threads, 2) for _ in range(5))
    print(f"two threads: {gain:.2f}×")
    with tempfile.TemporaryDirectory() as scratch:
        print("Dask: {:.2f}× the time of bench, on runs of {:.0f} ms".format(*dask_over_bench(Path(scratch))))
