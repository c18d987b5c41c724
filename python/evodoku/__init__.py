"""Solve Sudoku of any size with evolutionary and other metaheuristic methods."""

from ._bench import Report, bench
from ._native import VERSION, Puzzle, read
from ._solve import Iteration, Method, Param, Run, methods, solve
from ._tools import Check, Rating, check, generate, rate

__version__ = VERSION

__all__ = [
    "Check",
    "Iteration",
    "Method",
    "Param",
    "Puzzle",
    "Rating",
    "Report",
    "Run",
    "bench",
    "check",
    "generate",
    "methods",
    "rate",
    "read",
    "solve",
]
