"""`ga --preset backbone` beside the other methods for large boards, and without its crossover.

It needs EVODOKU and EVODOKU_CORPUS. Words on the command line select rows.
"""

import os
import sys

from program import expected, solve, solved

BACKBONE = "-m ga --preset backbone"
PARTIAL = "-m ga --preset partial"
# The best mutation and survival without crossover, on generated puzzles.
UNCROSSED = f"{BACKBONE} -p crossover=none -p cap=0.2 -p survival=one-to-one"

# A set, the seconds that a run may take, the runs of each puzzle, and the settings beside `backbone`.
# A few runs take far longer than the rest, so one run of each puzzle would say little.
SETS = [
    ("16x16-top44.txt", 1, 10, [PARTIAL, "-m sat", UNCROSSED]),
    ("25x25-45", 2, 10, [PARTIAL, "-m cover"]),
    ("36x36-50", 3, 3, [PARTIAL, "-m cover", UNCROSSED]),
    ("49x49-50", 10, 3, ["-m cover"]),
]


def main() -> None:
    print("| set | setting | solved | expected seconds | expected evaluations |\n|---|---|---|---|---|")
    for name, limit, repeats, others in SETS:
        if sys.argv[1:] and not name.startswith(tuple(sys.argv[1:])):
            continue
        puzzles = f"{os.environ['EVODOKU_CORPUS']}/sets/large/{name}"
        for setting in [BACKBONE, *others]:
            records = solve(puzzles, f"{setting} --time-limit {limit} --repeat {repeats}")
            costs = f"{expected(records, 'seconds'):.3g} | {expected(records, 'evaluations'):.3g}"
            print(f"| {name} | `{setting}` | {solved(records)}/{len(records)} | {costs} |", flush=True)


if __name__ == "__main__":
    main()
