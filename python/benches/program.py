"""Running the release build of `evodoku`, which the variable EVODOKU names."""

import json
import os
import subprocess
from typing import Any


def solve(puzzles: str, arguments: str) -> list[dict[str, Any]]:
    """The record of each run, on one thread."""
    command = [os.environ["EVODOKU"], "solve", puzzles, "--threads", "1", "--seed", "1", "--format", "json"]
    ran = subprocess.run([*command, *arguments.split()], capture_output=True, text=True, check=False)
    return [json.loads(line) for line in ran.stdout.splitlines()]


def solved(records: list[dict[str, Any]]) -> int:
    return sum(record["status"] == "solved" for record in records)


def expected(records: list[dict[str, Any]], cost: str) -> float:
    """All that the runs spent, for each solution."""
    total: float = sum(record[cost] for record in records)
    return total / solved(records) if solved(records) else float("inf")
