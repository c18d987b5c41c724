"""Solve Sudoku of any size with evolutionary and other metaheuristic methods."""

from ._bench import Report, bench, report
from ._generate import generate
from ._grids import conflicts
from ._methods import Method, Param, methods
from ._native import VERSION, Puzzle, read
from ._operators import batched
from ._problem import Problem, Stop
from ._run import Iteration, Run
from ._solve import solve
from ._stores import runs
from ._tools import Check, Rating, check, rate
from ._tune import Tuned, tune

__version__ = VERSION

__all__ = [
    "Check",
    "Iteration",
    "Method",
    "Param",
    "Problem",
    "Puzzle",
    "Rating",
    "Report",
    "Run",
    "Stop",
    "Tuned",
    "batched",
    "bench",
    "check",
    "conflicts",
    "generate",
    "methods",
    "rate",
    "read",
    "report",
    "runs",
    "solve",
    "tune",
]
