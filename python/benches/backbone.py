"""`ga --preset backbone` beside the other methods for large boards, and without its crossover.

It needs EVODOKU and EVODOKU_CORPUS. Words on the command line select rows.
"""

import os
import sys

from program import expected, solve, solved

BACKBONE = "-m ga --preset backbone"
PARTIAL = "-m ga --preset partial"
# The best mutation and survival without crossover, on generated puzzles.
UNCROSSED = f"{BACKBONE} -p crossover=none -p cap=0.2 -p survival=crowding"

# A set, the seconds that a run may take, and the settings beside `backbone`.
SETS = [
    ("16x16-top44.txt", 1, [PARTIAL, "-m sat", UNCROSSED]),
    ("25x25-45", 2, [PARTIAL, "-m cover"]),
    ("36x36-50", 3, [PARTIAL, "-m cover", UNCROSSED]),
    ("49x49-50", 10, ["-m cover"]),
]


def main() -> None:
    print("| set | setting | solved | expected seconds | expected evaluations |\n|---|---|---|---|---|")
    for name, limit, others in SETS:
        if sys.argv[1:] and not name.startswith(tuple(sys.argv[1:])):
            continue
        for setting in [BACKBONE, *others]:
            records = solve(
                f"{os.environ['EVODOKU_CORPUS']}/sets/large/{name}", f"{setting} --time-limit {limit}"
            )
            costs = f"{expected(records, 'seconds'):.3g} | {expected(records, 'evaluations'):.3g}"
            print(f"| {name} | `{setting}` | {solved(records)}/{len(records)} | {costs} |", flush=True)


if __name__ == "__main__":
    main()
