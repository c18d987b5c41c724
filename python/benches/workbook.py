"""Reading a workbook, against python-calamine. EVODOKU names the release build of the command line.

It needs `pip install python-calamine pandas openpyxl odfpy`.
"""

import os
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

import pandas as pd
from python_calamine import CalamineWorkbook

ROUNDS = 9
Rows = list[list[str | int | None]]


def run(*arguments: str) -> list[str]:
    command = [os.environ["EVODOKU"], *arguments, "--format", "line"]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()


def as_grids(puzzles: list[str], blank: int | None) -> Rows:
    """Each puzzle as nine rows, with two empty rows after it."""
    rows: Rows = []
    for puzzle in puzzles:
        cells: list[str | int | None] = [blank if cell == "." else int(cell) for cell in puzzle]
        rows += [cells[start : start + 9] for start in range(0, 81, 9)] + [[], []]
    return rows


def ratio(path: Path) -> float:
    """The time of a whole `convert`, over the time that python-calamine takes to list the cells."""
    started = time.perf_counter()
    run("convert", str(path))
    middle = time.perf_counter()
    CalamineWorkbook.from_path(path).get_sheet_by_index(0).to_python()
    return (middle - started) / (time.perf_counter() - middle)


def main() -> None:
    puzzles = run("generate", "--count", "3000", "--seed", "1")
    records: Rows = [[number, puzzle] for number, puzzle in enumerate(puzzles * 10)]
    sheets = {
        "grids with 0 for a blank": (as_grids(puzzles, 0), puzzles),
        "grids with empty cells": (as_grids(puzzles, None), puzzles),
        "a puzzle in each record": ([["id", "puzzle"], *records], puzzles * 10),
    }
    print("| sheet | xlsx | ods |\n|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for name, (rows, expected) in sheets.items():
            ratios = []
            for ending, engine in [("xlsx", "openpyxl"), ("ods", "odf")]:
                path = Path(folder, f"book.{ending}")
                pd.DataFrame(rows).to_excel(path, engine=engine, header=False, index=False)
                assert run("convert", str(path)) == expected
                ratios.append(statistics.median(ratio(path) for _ in range(ROUNDS)))
            print(f"| {name} | {ratios[0]:.2f}× | {ratios[1]:.2f}× |", flush=True)


if __name__ == "__main__":
    main()
