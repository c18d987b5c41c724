"""Plans as dicts, with functions and puzzles in them."""

import functools
import json

import numpy as np
import pytest
from test_bench import stored
from test_methods import climb
from test_operators import swap

import evodoku
from evodoku._fingerprint import fingerprint


def plan_with(mutator, **more):
    run = {"method": "ga", "params": {"encoding": "rows"}, "sweep": {"mutator": ["cycle", mutator]}}
    return {"puzzles": ["sample:hard"], "seeds": 2, "max_evals": 500, "run": [run], **more}


def compiled(source):
    names = {}
    exec(source, names)
    return names["mine"]


def test_a_dict_makes_the_store_that_its_file_does(plan, tmp_path):
    sweep = {"population": np.array([50, 100]), "mutation": (0.05, 0.15)}
    run = {"method": "ga", "preset": "cells", "sweep": sweep}
    as_dict = {"puzzles": ["sample:easy", "sample:hard"], "seeds": 8, "max_evals": 150_000, "run": [run]}
    evodoku.bench(as_dict, tmp_path / "dict", threads=np.int64(2))
    evodoku.bench(plan, tmp_path / "file")
    assert stored(tmp_path / "dict") == stored(tmp_path / "file")


def test_functions_are_swept_and_reported_without_their_code(cli, tmp_path):
    plan = plan_with(swap, puzzles=[evodoku.generate(seed=seed) for seed in (1, 2)])
    plan["run"].append({"method": climb, "sweep": {"drift": [0, 0.1]}})
    report = evodoku.bench(plan, tmp_path)
    assert len(stored(tmp_path)) == 2 * 2 * 4
    assert "mutator=swap" in str(report) and "climb drift=0.1" in str(report)
    assert report.charts and all(chart.exists() for chart in report.charts)
    assert str(evodoku.report(tmp_path)) == str(report) and str(report) in cli("report", tmp_path).stdout

    evodoku.bench(plan, tmp_path / "threads", threads=2)
    assert stored(tmp_path / "threads") == stored(tmp_path)


def test_a_store_resumes_with_the_same_code_and_refuses_other_code(tmp_path):
    source = "def mine(grid, free, rng):\n    return grid"
    evodoku.bench(plan_with(compiled(source)), tmp_path)
    evodoku.bench(plan_with(compiled(f"\n{source}  # A remark"), seeds=3), tmp_path)
    assert len(stored(tmp_path)) == 6
    with pytest.raises(ValueError, match="mutator=mine` has changed: the code of its mutator"):
        evodoku.bench(plan_with(compiled(f"{source}.copy()")), tmp_path)


def test_a_sweep_may_grow_by_a_value_of_another_type(tmp_path):
    for drifts in ([0], [0, 0.5]):
        evodoku.bench(plan_with(swap, run={"method": climb, "sweep": {"drift": drifts}}), tmp_path)
    assert len(stored(tmp_path)) == 4


@pytest.mark.parametrize(
    "source",
    [
        "def mine(): return X",
        "RATE = X\ndef mine(): return RATE",
        "def helper(): return X\ndef mine(): return [helper() for _ in 'ab']",
        "def mine(rate=X): return rate",
        "mine = (lambda rate: lambda: rate)(X)",
        "import functools\nmine = functools.partial(max, X)",
        "import evodoku\n@evodoku.batched\ndef mine(): return X",
        "class Mine:\n def __init__(self): self.rate = X\n def __call__(self): pass\nmine = Mine()",
        "CONFIG = {'rate': X}\ndef mine(): return CONFIG['rate']",
        "RATES = [0, X]\ndef mine(): return sum(RATES)",
        "import numpy\nWEIGHTS = numpy.full((2, 2), X)\ndef mine(row): return WEIGHTS[row, 0]",
        "ROWS = {X}\ndef mine(row): return row in ROWS",
        "def mine(rates=[X]): return rates",
        "import types\nconfig = types.SimpleNamespace(rate=X)\ndef mine(): return config.rate",
        "import pandas\ntable = pandas.Series([X])\ndef mine(): return table[0]",
        "STEPS = {'first': lambda: X}\ndef mine(): return STEPS['first']()",
        "state = {'calls': 0, 'rate': X}\ndef mine():\n state['calls'] += 1\n return state['rate']",
        "state = {'log': [], 'rate': X}\ndef mine(): state['log'].append(state['rate'])",
        "S = {'n': 0, 'rate': X}\ndef mine():\n S.update(n=S['n'] + 1)\n return S['rate']",
        "S = {'n': 0, 'rate': X}\ndef mine(key='n'):\n S[key] += 1\n return S.get('rate')",
        "ROWS = [X]\ndef clear(grid, rows): grid[rows] = 0\ndef mine(grid): clear(grid, ROWS)",
        "ROWS = [X]\ndef mine(grid): grid[ROWS] = 0",
        "ROWS = [X]\ndef mine(grid): grid[ROWS[0]] += 1",
        "class Mine:\n def __init__(self): self.rates = [X]\n def __call__(self): self.rates\nmine = Mine()",
    ],
)
def test_a_change_anywhere_in_the_code_shows(source):
    first, again, changed = (fingerprint(compiled(source.replace("X", each))) for each in "112")
    assert first == again != changed


@pytest.mark.parametrize(
    "source",
    [
        "seen, calls = [], 0\ndef mine():\n global calls\n calls += 1\n seen.append(1)",
        "calls = [0]\ndef mine(): calls[0] += 1",
        "calls = [0]\ndef mine(): calls[-1] = calls[-1] + 1",
        "stats = {}\ndef mine(): stats['calls'] = stats.get('calls', 0) + 1",
        "stats = {'log': [], 'rate': 1}\ndef mine(): stats['log'].append(stats['rate'])",
        "import collections\nlog = collections.defaultdict(list)\ndef mine(): log['a'].append(1)",
        "import collections\ncalls = collections.Counter()\ndef mine(row=3): calls[row % 2] += 1",
        "import numpy\ncalls = numpy.zeros((2, 2))\ndef mine(row=1): calls[row, 0] += 1",
        "import numpy\ncalls = numpy.zeros((2, 2))\ndef mine(): calls[1, 0] += 1",
        "calls = [[0, 0]]\ndef mine(row=0): calls[row][1] += 1",
        "seen = []\ndef note(): seen.append(1)\ndef mine():\n len(seen)\n note()",
        "stats = {'calls': 0}\ndef mine():\n own = stats\n own['calls'] += 1",
        "S = {'n': 0, 'rate': 1}\ndef mine():\n S.update(n=S['n'] + 1)\n return S['rate']",
        "stats = {'n': 0}\ndef bump(counts): counts['n'] += 1\ndef mine(): bump(stats)",
        "stats = {'n': 0}\ndef bump(counts, key): counts[key] += 1\ndef mine(): bump(stats, 'n')",
        "import numpy\ncalls = numpy.zeros(2)\ndef mine(): numpy.add.at(calls, [1], 1)",
        "def mine(seen=[]): seen.append(1)",
        "def make():\n seen = set()\n return lambda: seen.add(1)\nmine = make()",
        "import functools\nmine = functools.partial(lambda seen: seen.append(1), seen=[])",
        "import types\nstats = types.SimpleNamespace(calls=0)\ndef mine(): stats.calls += 1",
        "class Stats:\n calls = 0\ndef mine(): Stats.calls += 1",
        "class Mine:\n def __init__(self): self.a = []\n def __call__(self): self.a.append(1)\nmine = Mine()",
    ],
)
def test_what_a_function_gathers_as_it_runs_is_no_change(source):
    mine = compiled(source)
    before = fingerprint(mine)
    mine()
    assert fingerprint(mine) == before


def test_a_store_refuses_a_function_whose_outer_values_have_changed(tmp_path):
    config = {"swaps": 1}

    def mine(grid, free, rng):
        return swap(grid, free, rng, config["swaps"])

    evodoku.bench(plan_with(mine), tmp_path)
    config["swaps"] = 2
    with pytest.raises(ValueError, match="the code of its mutator"):
        evodoku.bench(plan_with(mine), tmp_path)


def test_one_name_means_one_thing(tmp_path):
    def sweeping(*mutators):
        run = {"method": "ga", "params": {"encoding": "rows"}, "sweep": {"mutator": mutators}}
        return evodoku.bench(plan_with(swap, run=run), tmp_path)

    for twins in [("swap", swap), (lambda *_: 1, lambda *_: 2)]:
        with pytest.raises(ValueError, match="two different choices of `mutator` are named"):
            sweeping(*twins)
    report = sweeping(functools.partial(swap, swaps=1), functools.partial(swap, swaps=2))
    assert "swap(swaps=2)" in str(report)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"seed": 3}, r"plan\['seed'\]: .*did you mean `seeds`"),
        (
            {"run": [{"method": "ga", "params": {"mutaton": 1}}]},
            r"plan\['run'\]\[0\]\['params'\]\['mutaton'\]: ",
        ),
        ({"run": ["ga"]}, r"plan\['run'\]\[0\]: a run is a dict"),
        ({"run": []}, "plan: the plan needs"),
    ],
)
def test_an_error_names_its_place_in_the_dict(change, message, tmp_path):
    with pytest.raises(ValueError, match=message):
        evodoku.bench(plan_with(swap, **change), tmp_path)


def test_an_exception_ends_the_plan_and_keeps_the_runs_so_far(tmp_path):
    with pytest.raises(ZeroDivisionError):
        evodoku.bench(plan_with(lambda *_: 1 / 0), tmp_path)
    assert len(stored(tmp_path)) == 1


def test_a_dict_orders_figures_and_tables_and_its_stored_plan_keeps_them(tmp_path):
    plan = {
        "puzzles": ["set:4x4"],
        "max_evals": 500,
        "decimal": ",",
        "run": [{"method": "ga", "sweep": {"upset": [0.05, 0.1]}}],
        "labels": {"upset": "niespodzianka", 0.1: "dużo"},
        "figure": [{"name": "f", "kind": "lines", "x": "upset", "y": "iterations", "log_x": True}],
        "table": {"name": "t", "rows": ["upset"], "values": ["success"], "only": {"upset": 0.05}},
    }
    report = evodoku.bench(plan, tmp_path / "out")
    assert report.charts[0] == tmp_path / "out/figures/f.svg"
    assert "niespodzianka" in report.charts[0].read_text(encoding="utf-8")
    assert "0,05 &" in (tmp_path / "out/tables/t.tex").read_text(encoding="utf-8")

    stored = json.loads((tmp_path / "out/manifest.json").read_text(encoding="utf-8"))["plan"]
    (tmp_path / "plan.toml").write_text(stored, encoding="utf-8")
    again = evodoku.bench(tmp_path / "plan.toml", tmp_path / "again")
    assert again.charts[0].read_bytes() == report.charts[0].read_bytes()

    plan["figure"][0]["y"] = "speed"
    with pytest.raises(ValueError, match=r"plan\['figure'\]\[0\]\['y'\]: there is no measure"):
        evodoku.bench(plan, tmp_path / "out")
