import json
import multiprocessing
import os
import pickle
import runpy
import signal
import threading
import time
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import evodoku

EASY = evodoku.Puzzle("sample:easy")


def test_a_seed_gives_the_run_of_the_command_line(cli):
    run = evodoku.solve(
        "sample:hard", "ga", preset="cells", params={"population": 200}, seed=1, max_evals=1e5
    )
    call = "solve sample:hard -m ga --preset cells -p population=200 --seed 1 --max-evals 1e5 --format json"
    record = json.loads(cli(*call.split()).stdout)
    assert sum(run.grid, []) == record["grid"]
    assert (run.status, run.evaluations, run.params) == (
        record["status"],
        record["evaluations"],
        record["params"],
    )
    assert run.to_dict() == record | {"seconds": run.seconds}
    history = pd.DataFrame(run.history)
    assert history.evaluations.is_monotonic_increasing and history.conflicts.iloc[-1] == run.conflicts


def test_a_puzzle_comes_in_many_forms(tmp_path):
    line = "".join(map(str, sum(EASY.grid, [])))
    (tmp_path / "one.txt").write_text(str(EASY))
    array = np.array(EASY.grid)
    with_gaps = pd.DataFrame(np.where(array > 0, array, np.nan))
    texts = [line, str(EASY), tmp_path / "one.txt", str(tmp_path / "one.txt")]
    lists = [EASY.grid, list(array), list(array.ravel()), [list(row) for row in array]]
    for source in [*texts, *lists, array, array.ravel(), with_gaps]:
        assert evodoku.Puzzle(source).grid == EASY.grid
    assert [puzzle.grid for puzzle in evodoku.read(f"{line}\n{line}")] == [EASY.grid] * 2


@pytest.mark.parametrize(
    ("puzzle", "settings", "flags"),
    [
        ("1" * 80, {}, []),
        ("11" + "." * 79, {}, []),
        ("sample:easy", {"method": "ga", "params": {"mutaton": 1}}, ["-m", "ga", "-p", "mutaton=1"]),
        ("missing.txt", {}, []),
    ],
)
def test_bad_input_raises_the_message_of_the_command_line(cli, puzzle, settings, flags):
    with pytest.raises(ValueError) as raised:
        evodoku.solve(puzzle, **settings)
    assert cli("solve", puzzle, *flags).stderr == f"error: {raised.value}\n"


def test_a_callback_sees_every_iteration_and_can_stop_or_fail():
    seen = []
    run = evodoku.solve(
        "sample:extreme", "ga", seed=1, callback=lambda state: seen.append(state) or len(seen) == 4
    )
    assert ([state.iteration for state in seen], run.status, run.iterations) == (
        [0, 1, 2, 3],
        "interrupted",
        3,
    )
    with pytest.raises(ZeroDivisionError):
        evodoku.solve("sample:extreme", "ga", callback=lambda state: 1 / 0)


@pytest.mark.parametrize(
    "endless",
    [
        lambda: evodoku.solve("sample:25x25", "ga", preset="cells", time_limit=60),
        lambda: evodoku.solve(evodoku.generate(64, fill=52, seed=1), "sat", time_limit=60),
        lambda: evodoku.solve("sample:25x25", "hyper", time_limit=60, callback=lambda state: None),
        lambda: evodoku.check("." * 81, 10**12, time_limit=60),
    ],
)
def test_ctrl_c_from_another_thread_stops_the_work(endless):
    # The timer can fire during the work only if the GIL is released.
    threading.Timer(0.4, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        endless()


def test_the_tools_agree():
    puzzle = evodoku.generate(level="hard", symmetry="rotate180", seed=3)
    check, rating = evodoku.check(puzzle), evodoku.rate(puzzle, explain=True)
    assert (check.status, check.examples, rating.level) == ("unique", [evodoku.solve(puzzle).grid], "hard")
    assert any(step.startswith(rating.hardest) for step in rating.steps)
    with pytest.raises(ValueError, match="not unique"):
        evodoku.rate("." * 16)


def test_a_result_draws_itself_and_pickles():
    run = evodoku.solve(evodoku.Puzzle(EASY.grid, name="<b>"))
    assert run._repr_svg_().count("<text x=") == 81 and "&lt;b&gt;" in run._repr_svg_()
    assert pickle.loads(pickle.dumps(run)) == run


def test_only_true_stops_a_run_and_a_callback_is_off_the_clock():
    run = evodoku.solve("sample:extreme", "ga", seed=1, max_iters=3, callback=lambda state: 17)
    assert run.stop == "iterations"
    run = evodoku.solve("sample:extreme", "ga", seed=1, callback=lambda state: np.int64(state.iteration) > 1)
    assert (run.stop, run.iterations) == ("interrupted", 2)
    run = evodoku.solve(
        "sample:extreme", "ga", time_limit=0.5, max_iters=2, callback=lambda _: time.sleep(0.3)
    )
    assert run.stop == "iterations"


def test_runs_group_by_their_puzzle():
    runs = [evodoku.solve(name, seed=np.int64(1)) for name in ["sample:6x6", "sample:easy", "sample:6x6"]]
    table = pd.DataFrame(runs)
    assert table.groupby("puzzle").size().tolist() == [2, 1]
    assert (table["size"].tolist(), runs[0].box) == ([6, 9, 6], (2, 3))


def test_a_puzzle_keeps_its_letters():
    puzzle = evodoku.Puzzle("A..D\n.D..\nB...\n...A", symbols="ABCD", name="letters")
    copy = pickle.loads(pickle.dumps(puzzle))
    assert "D" in str(copy) and copy == puzzle and hash(copy) == hash(puzzle)


def test_a_pickle_of_the_first_release_opens():
    run, report = pickle.loads((Path(__file__).parent / "format-1.pickle").read_bytes())
    assert (run.status, run.size, run.box, run.population.shape) == ("solved", 4, (2, 2), (1, 4, 4))
    assert str(report) == "ranking"


def on_islands(seed):
    return evodoku.solve("sample:hard", "ga", params={"islands": 2}, seed=seed, max_evals=10**6).evaluations


def test_islands_work_after_a_fork():
    here = on_islands(1)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(on_islands, [1]).get(timeout=60) == here


def test_the_tuning_example_runs():
    example = runpy.run_path(str(Path(__file__).parents[1] / "examples/tune.py"))
    best, tuned, preset = example["tune"](trials=4, count=2)
    assert sorted(best) == sorted(example["TUNED"]) and tuned > 0 and preset < example["BUDGET"]


def test_a_parameter_without_effect_is_a_warning_of_the_calling_line(tmp_path):
    with pytest.warns(UserWarning, match="`keep` has no effect.*survival=shares") as caught:
        assert evodoku.solve("sample:easy", "ga", params={"keep": 0.2}).status == "solved"
    assert caught[0].filename == __file__
    plan = {"puzzles": ["sample:easy"], "run": [{"method": "ga", "sweep": {"tournament": [2, 3]}}]}
    with pytest.warns(UserWarning, match="selection=tournament"):
        assert "no effect" in str(evodoku.bench(plan, tmp_path))
