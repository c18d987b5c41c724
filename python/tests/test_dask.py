"""Plans on a cluster of local processes."""

import os
import signal
import threading
import time

import cloudpickle
import pytest
from distributed import Client, LocalCluster
from test_bench import stored

import evodoku
from evodoku import _native, _tasks
from evodoku._plans import DictPlan


def local_cluster(workers):
    return LocalCluster(
        n_workers=workers, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0"
    )


@pytest.fixture(scope="module")
def client():
    with local_cluster(2) as cluster, Client(cluster) as client:
        yield client


def plan_of(*runs, **more):
    return {"puzzles": "sample:hard", "seeds": 2, "max_evals": 200, "run": runs, **more}


def test_functions_travel_to_the_workers_and_progress_shows(client, tmp_path, capsys):
    def guess(problem, rng, encoding="rows"):
        while True:
            problem.score(problem.random_grid(rng, encoding))

    plan = plan_of(
        {"method": guess, "sweep": {"encoding": ["rows", "boxes"]}},
        {"method": "ga", "params": {"fitness": evodoku.batched(lambda grids: evodoku.conflicts(grids))}},
    )
    evodoku.bench(plan, tmp_path / "dask", client)
    assert "6/6 runs, 2 workers" in capsys.readouterr().err
    evodoku.bench(plan, tmp_path / "local")
    assert stored(tmp_path / "dask") == stored(tmp_path / "local")
    with pytest.raises(ZeroDivisionError):
        evodoku.bench(plan_of({"method": lambda *_: 1 / 0}), tmp_path / "faulty", client)


def test_ctrl_c_frees_the_workers(client, tmp_path):
    plan = plan_of({"method": "ga", "preset": "cells"}, puzzles="sample:25x25", max_evals=10**15)
    threading.Timer(1.5, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        evodoku.bench(plan, tmp_path, client)
    # A worker that went on with its run would never get to this.
    assert client.submit(abs, -1, pure=False).result(timeout=60) == 1
    assert stored(tmp_path) == []


def test_a_run_that_kills_its_worker_is_named_and_the_rest_are_reported(client, tmp_path, capsys):
    def fatal(problem, rng):
        os._exit(1)

    plan = plan_of({"method": "ga"}, {"method": fatal}, {"method": "tabu"}, seeds=1)
    report = evodoku.bench(plan, tmp_path, client)
    assert report.failed == ("fatal on sample:hard with seed 1",)
    assert report.failed[0] in capsys.readouterr().err and report.failed[0] in str(report)
    assert len(stored(tmp_path)) == 2 and report.page.exists()


def test_a_cluster_without_workers_says_so_and_is_waited_for(tmp_path, capsys):
    with local_cluster(0) as cluster, Client(cluster) as client:
        threading.Timer(1, cluster.scale, [1]).start()
        evodoku.bench(plan_of({"method": "ga"}), tmp_path, client)
    assert "no workers" in capsys.readouterr().err and len(stored(tmp_path)) == 2


def test_a_task_of_slow_runs_hands_the_rest_back(tmp_path):
    def slow(problem, rng):
        time.sleep(2 * _tasks.TASK_SECONDS)

    plan = DictPlan(plan_of({"method": slow}, seeds=50))
    jobs = []
    store = _native.Store(plan, tmp_path)
    store.each_pending(jobs.append)
    finished = _tasks.run_jobs(jobs, cloudpickle.dumps(plan.plugins), "token", _native.VERSION)
    assert len(finished.records) == 1
