import json
import os
import signal
import threading
import time

import iohinspector
import pytest
from distributed import Client, LocalCluster

import evodoku


def stored(folder):
    records = map(json.loads, (folder / "runs.jsonl").read_text().splitlines())
    return sorted(json.dumps(record | {"seconds": 0}) for record in records)


def test_a_store_is_the_one_that_the_command_line_writes_and_resumes(cli, plan, tmp_path):
    cli("bench", plan, "--out", tmp_path / "cli")
    cli("bench", plan, "--out", tmp_path / "python", "--shard", "1/2")
    (tmp_path / "python/runs-1-of-2.jsonl").rename(tmp_path / "python/runs.jsonl")
    report = evodoku.bench(plan, tmp_path / "python")
    assert stored(tmp_path / "python") == stored(tmp_path / "cli")
    assert report.page.exists() and str(report).startswith("sample:easy: population=")
    plan.write_text(plan.read_text().replace("150_000", "7"))
    with pytest.raises(ValueError, match="its budget is"):
        evodoku.bench(plan, tmp_path / "python")


def test_dask_gives_the_same_store_though_a_worker_is_killed(plan, tmp_path):
    runs, stored_at_kill = tmp_path / "dask/runs.jsonl", []

    def kill_midway(process):
        while not runs.exists() or runs.read_text().count("\n") < 5:
            time.sleep(0.002)
        os.kill(process, signal.SIGKILL)
        stored_at_kill.append(runs.read_text().count("\n"))

    cluster = LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None)
    with cluster, Client(cluster) as client:
        threading.Thread(target=kill_midway, args=[min(client.run(os.getpid).values())], daemon=True).start()
        evodoku.bench(plan, tmp_path / "dask", client)
    evodoku.bench(plan, tmp_path / "local")
    assert stored(tmp_path / "dask") == stored(tmp_path / "local")
    assert stored_at_kill[0] < 64


def test_iohinspector_loads_the_export(cli, plan, tmp_path):
    cli("bench", plan, "--out", tmp_path / "store")
    cli("report", tmp_path / "store", "--ioh", tmp_path / "ioh")
    manager = iohinspector.DataManager()
    manager.add_folder(str(tmp_path / "ioh"))
    data = manager.load(monotonic=False, include_meta_data=True)
    assert (data["data_id"].n_unique(), data["algorithm_name"].n_unique()) == (64, 4)
    assert data["evaluations"].max() == 150_000


def test_a_report_has_figures_and_a_run_has_a_diagnosis(tmp_path):
    evodoku.bench({"puzzles": ["sample:4x4"], "seeds": 2, "run": [{"method": "ga"}]}, tmp_path)
    chart = evodoku.report(tmp_path, figures="png").charts[0]
    assert chart.with_suffix(".png").read_bytes().startswith(b"\x89PNG")

    run = evodoku.solve("sample:hard", "ga", preset="classic", seed=1, max_iters=50, diagnose=True)
    assert run.diagnosis["distance"] > 0
    assert run.to_dict()["diagnosis"] == run.diagnosis
