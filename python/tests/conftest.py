import os
import subprocess
from pathlib import Path

import pytest


@pytest.fixture
def cli():
    """Runs the command line: the program that EVODOKU names, or the checkout's debug build."""
    program = os.environ.get("EVODOKU", Path(__file__).parents[2] / "target/debug/evodoku")
    return lambda *arguments: subprocess.run([program, *map(str, arguments)], capture_output=True, text=True)


@pytest.fixture
def plan(tmp_path):
    path = tmp_path / "plan.toml"
    path.write_text(
        'puzzles = ["sample:easy", "sample:hard"]\nseeds = 8\nmax_evals = 150_000\n'
        '[[run]]\nmethod = "ga"\npreset = "cells"\n'
        "sweep = { population = [50, 100], mutation = [0.05, 0.15] }\n"
    )
    return path
