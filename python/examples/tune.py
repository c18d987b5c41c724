"""Tunes `ga` with Optuna on training puzzles, and judges the result on others."""

import math
import statistics

import optuna

import evodoku

TUNED = ["population", "crossover", "crossover-rate", "upset", "cycle-length"]
BUDGET = 300_000


def suggest(trial, param):
    """Draws a parameter from its declaration. Whole numbers stay within 16 times their default."""
    if param.type == "choice":
        # `optimal` is for partial grids only.
        return trial.suggest_categorical(param.name, [each for each in param.range if each != "optimal"])
    low, high = param.range
    if param.type == "int":
        return trial.suggest_int(param.name, low, min(high, 16 * param.default), log=low > 0)
    return trial.suggest_float(param.name, low, high)


def cost(params, puzzles):
    """The geometric mean of evaluations, with a failure charged ten times the budget."""
    runs = [
        evodoku.solve(each, "ga", params=params, seed=seed, max_evals=BUDGET)
        for each in puzzles
        for seed in (1, 2)
    ]
    charges = [run.evaluations if run.status == "solved" else 10 * BUDGET for run in runs]
    return math.exp(statistics.fmean(map(math.log, charges)))


def tune(trials=60, count=10):
    """Returns the best parameters, their cost on the test puzzles, and the preset's cost on them."""
    puzzles = [evodoku.generate(level="medium", seed=seed) for seed in range(2 * count)]
    training, test = puzzles[:count], puzzles[count:]
    declared = [param for param in evodoku.methods()["ga"].params if param.name in TUNED]
    study = optuna.create_study(sampler=optuna.samplers.TPESampler(seed=1))
    study.enqueue_trial({param.name: param.default for param in declared})
    study.optimize(
        lambda trial: cost({param.name: suggest(trial, param) for param in declared}, training), trials
    )
    return study.best_params, cost(study.best_params, test), cost({}, test)


if __name__ == "__main__":
    optuna.logging.set_verbosity(optuna.logging.WARNING)
    best, tuned, preset = tune()
    print(f"{best}\non the test puzzles: {tuned:,.0f} evaluations, against {preset:,.0f} for the preset")
