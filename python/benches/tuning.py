"""`evodoku tune` beside Optuna's TPE and irace, with equal numbers of runs, judged on unseen puzzles.

EVODOKU names a release build. It needs the Python package `optuna`, and R with its package `irace`.
The arguments are the tuners to run: by default `evodoku optuna irace`.
"""

import json
import math
import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import optuna
import tomllib
from program import expected, solve

PROGRAM = os.environ["EVODOKU"]
RUNS = 1500
SEEDS = range(1, 1 + int(os.environ.get("SEEDS", "3")))
# Optuna judges each setting on so many of the training puzzles.
RUNS_OF_A_TRIAL = 15

Params = dict[str, Any]


@dataclass
class Scenario:
    method: str
    preset: str
    level: str
    budget: int
    # A list of choices, or the two ends of a range and whether it is logarithmic.
    ranges: dict[str, list[str] | tuple[float, float, bool]]

    def flags(self, params: Params) -> str:
        pairs = " ".join(f"-p {name}={value}" for name, value in params.items())
        return f"-m {self.method} --preset {self.preset} --max-evals {self.budget} {pairs}"


SHARE = (0.0, 1.0, False)
SCENARIOS = [
    Scenario("ga", "boxes", "easy", 50_000, {
        "population": (10, 400, True), "mutation": SHARE, "parents": (0.1, 1.0, False),
        "keep": (0.0, 0.5, False), "fresh": (0.0, 0.3, False),
    }),
    Scenario("ga", "tuned", "hard", 100_000, {
        "population": (4, 200, True), "crossover-rate": SHARE, "upset": (0.0, 0.3, False),
        "cycle-length": (2, 8, False), "restart": (50, 50_000, True),
        "crossover": ["uniform", "one-point", "two-point"],
    }),
    Scenario("anneal", "classic", "easy", 50_000, {
        "temperature": (0.2, 2.0, True), "chain": (0.01, 5.0, True), "cooling": (0.9, 1.0, False),
        "reheat": (2, 100, True), "encoding": ["rows", "boxes"],
    }),
    Scenario("tabu", "tuned", "hard", 50_000, {
        "tenure": (1, 300, True), "jitter": (0, 15, False), "restart": (50, 50_000, True),
        "focus": ["all", "clashes"], "move": ["swap", "cycle"],
    }),
    Scenario("gpso", "tuned", "medium", 50_000, {
        "swarm": (4, 200, True), "inertia": (0.005, 1.0, True), "sociality": (0.005, 1.0, True),
        "mutation": SHARE, "fade": (0.0, 0.3, False), "topology": ["global", "ring", "von-neumann"],
    }),
]  # fmt: skip


def run(command: str) -> str:
    words = [PROGRAM, *command.split()]
    return subprocess.run(words, capture_output=True, text=True, check=False).stdout


def by_evodoku(scenario: Scenario, seed: int) -> Params:
    def written(values: list[str] | tuple[float, float, bool]) -> str:
        if isinstance(values, list):
            return json.dumps(values)
        return f"{{ from = {values[0]}, to = {values[1]}, log = {json.dumps(values[2])} }}"

    lines = [
        f"puzzles = ['train-{scenario.level}.txt']\ntest = ['test-{scenario.level}.txt']",
        f"max_evals = {scenario.budget}\ntuning_runs = {RUNS}\nseed = {seed}",
        f"[[run]]\nmethod = '{scenario.method}'\npreset = '{scenario.preset}'",
        *(f"tune.{name} = {written(values)}" for name, values in scenario.ranges.items()),
    ]
    Path("plan.toml").write_text("\n".join(lines))
    out = f"{scenario.method}-{scenario.preset}-{seed}"
    run(f"tune plan.toml --out {out}")
    return dict(tomllib.loads(Path(out, "best.toml").read_text())["run"][0]["params"])


def by_optuna(scenario: Scenario, seed: int) -> Params:
    def suggest(trial: optuna.Trial, name: str, values: list[str] | tuple[float, float, bool]) -> Any:
        if isinstance(values, list):
            return trial.suggest_categorical(name, values)
        low, high, log = values
        if isinstance(low, int):
            return trial.suggest_int(name, low, int(high), log=log)
        return trial.suggest_float(name, low, high, log=log)

    def cost(trial: optuna.Trial) -> float:
        params = {name: suggest(trial, name, values) for name, values in scenario.ranges.items()}
        output = run(f"solve some.txt {scenario.flags(params)} --seed {seed} --format json")
        records = [json.loads(line) for line in output.splitlines()]
        if any(record["status"] == "solved" for record in records):
            return math.log(expected(records, "evaluations"))
        conflicts = statistics.fmean(record["conflicts"] for record in records)
        return math.log(RUNS_OF_A_TRIAL * scenario.budget * (1 + conflicts))

    puzzles = Path(f"train-{scenario.level}.txt").read_text().splitlines()
    Path("some.txt").write_text("\n".join(puzzles[:RUNS_OF_A_TRIAL]))
    study = optuna.create_study(sampler=optuna.samplers.TPESampler(seed=seed))
    study.optimize(cost, RUNS // RUNS_OF_A_TRIAL)
    return study.best_params


# An unsolved run costs twice its budget, and a little more for each conflict.
IRACE = """
suppressMessages(library(irace))
runner <- function(experiment, scenario) {{
  values <- experiment$configuration
  pairs <- paste0("-p ", gsub("_", "-", names(values)), "=", unlist(values))
  flags <- c("solve", experiment$instance, "{flags}", pairs, "--seed", experiment$seed, "--format json")
  record <- suppressWarnings(system2("{program}", flags, stdout = TRUE, stderr = FALSE))
  number <- function(key) as.numeric(sub(paste0('.*"', key, '":([0-9]+).*'), "\\\\1", record))
  left <- number("conflicts")
  list(cost = if (left == 0) number("evaluations") else {budget} * (2 + left / 100))
}}
scenario <- list(targetRunner = runner, instances = readLines("{puzzles}"), maxExperiments = {runs},
                 seed = {seed}, testType = "t-test", logFile = "", parallel = {threads})
best <- removeConfigurationsMetaData(irace(scenario, readParameters(text = '{parameters}')))[1, ]
cat("\\nBEST", paste0(gsub("_", "-", names(best)), "=", unlist(best)), "\\n")
"""


def by_irace(scenario: Scenario, seed: int) -> Params:
    def declared(name: str, values: list[str] | tuple[float, float, bool]) -> str:
        if isinstance(values, list):
            return f'{name.replace("-", "_")} "" c ({", ".join(values)})'
        kind = ("i" if isinstance(values[0], int) else "r") + (",log" if values[2] else "")
        return f'{name.replace("-", "_")} "" {kind} ({values[0]}, {values[1]})'

    script = IRACE.format(
        flags=scenario.flags({}),
        program=PROGRAM,
        budget=scenario.budget,
        puzzles=f"train-{scenario.level}.txt",
        runs=RUNS,
        seed=seed,
        threads=os.cpu_count(),
        parameters="\n".join(declared(name, values) for name, values in scenario.ranges.items()),
    )
    Path("race.R").write_text(script)
    output = subprocess.run(["Rscript", "race.R"], capture_output=True, text=True, check=True).stdout
    return dict(pair.split("=") for pair in output.rpartition("BEST")[2].split())


def main(names: list[str]) -> None:
    tuners = {"evodoku": by_evodoku, "optuna": by_optuna, "irace": by_irace}
    for level in {scenario.level for scenario in SCENARIOS}:
        for use, seed, count in [("train", 1, 60), ("test", 1001, 20), ("unseen", 2001, 150)]:
            run(f"generate --level {level} --count {count} --seed {seed} --format line -o {use}-{level}.txt")

    costs: dict[str, list[float]] = {name: [] for name in names}
    seconds = dict.fromkeys(names, 0.0)
    for scenario in SCENARIOS:

        def judged(params: Params, scenario: Scenario = scenario) -> float:
            records = solve(f"unseen-{scenario.level}.txt", f"{scenario.flags(params)} --repeat 3")
            return expected(records, "evaluations")

        print(f"{scenario.method} {scenario.preset}: the preset needs {judged({}):,.0f} evaluations")
        for name in names:
            for seed in SEEDS:
                began = time.perf_counter()
                winner = tuners[name](scenario, seed)
                seconds[name] += time.perf_counter() - began
                costs[name].append(judged(winner))
            print(f"  {name}: {statistics.geometric_mean(costs[name][-len(SEEDS) :]):,.0f}", flush=True)
    for name in names:
        print(f"{name}: {statistics.geometric_mean(costs[name]):,.0f} evaluations, in {seconds[name]:.0f} s")


if __name__ == "__main__":
    optuna.logging.set_verbosity(optuna.logging.WARNING)
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        main(sys.argv[1:] or ["evodoku", "optuna", "irace"])
