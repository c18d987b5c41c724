"""`ga --preset classic` beside the same algorithm in DEAP, on the `gentle` puzzles.

It needs EVODOKU, and DEAP.
"""

import random
import time
from pathlib import Path
from typing import Any

from deap import algorithms, base, creator, tools
from program import solve, solved

GENTLE = Path(__file__).parents[2] / "experiments/puzzles/gentle.txt"
GENERATIONS = 300
POPULATION = 100
ELITE = 2
# The cells of each box, and the (box, place) of each cell of each row and column.
BOXES = [
    [27 * (box // 3) + 3 * (box % 3) + 9 * (place // 3) + place % 3 for place in range(9)] for box in range(9)
]
WHERE = {cell: (box, place) for box, cells in enumerate(BOXES) for place, cell in enumerate(cells)}
LINES = [
    [WHERE[step * line + across * index] for index in range(9)]
    for step, across in ((9, 1), (1, 9))
    for line in range(9)
]


def missing(boxes: list[list[int]]) -> tuple[int]:
    return (sum(9 - len({boxes[box][place] for box, place in line}) for line in LINES),)


def toolbox_for(puzzle: str) -> Any:
    givens = [[0 if puzzle[cell] == "." else int(puzzle[cell]) for cell in cells] for cells in BOXES]
    free = [[place for place in range(9) if not box[place]] for box in givens]
    swappable = [box for box in range(9) if len(free[box]) > 1]

    def filled(box: list[int]) -> list[int]:
        values = random.sample(sorted(set(range(1, 10)) - set(box)), box.count(0))
        return [given or values.pop() for given in box]

    def swap(boxes: Any) -> tuple[Any]:
        box = random.choice(swappable)
        first, second = random.sample(free[box], 2)
        boxes[box][first], boxes[box][second] = boxes[box][second], boxes[box][first]
        return (boxes,)

    toolbox = base.Toolbox()
    toolbox.register("individual", lambda: creator.Individual(map(filled, givens)))
    toolbox.register("mate", tools.cxUniform, indpb=0.5)
    toolbox.register("mutate", swap)
    return toolbox


def run_deap(puzzle: str) -> tuple[bool, int]:
    """Whether it solved the puzzle, and its generations."""
    toolbox = toolbox_for(puzzle)
    population = [toolbox.individual() for _ in range(POPULATION)]
    for generation in range(GENERATIONS + 1):
        for individual in population:
            if not individual.fitness.valid:
                individual.fitness.values = missing(individual)
        elite = tools.selBest(population, ELITE)
        if elite[0].fitness.values == (0,):
            return True, generation
        parents = tools.selTournament(population, POPULATION - ELITE, tournsize=3)
        population = elite + algorithms.varAnd(parents, toolbox, cxpb=0.9, mutpb=0.8)
    return False, GENERATIONS


def main() -> None:
    creator.create("Fitness", base.Fitness, weights=(-1.0,))
    creator.create("Individual", list, fitness=creator.Fitness)
    random.seed(1)
    puzzles = [line for line in GENTLE.read_text().splitlines() if not line.startswith("#")]
    started = time.perf_counter()
    runs = [run_deap(puzzle) for puzzle in puzzles * 2]
    theirs = sum(generations for _, generations in runs) / (time.perf_counter() - started)
    print("| program | solved | generations a second | over DEAP |\n|---|---|---|---|")
    print(f"| DEAP | {sum(is_solved for is_solved, _ in runs)}/{len(runs)} | {theirs:.0f} | |")
    for engine in ("plain", "vector"):
        records = solve(
            str(GENTLE), f"-m ga --preset classic -p engine={engine} --max-iters {GENERATIONS} --repeat 50"
        )
        ours = sum(record["iterations"] for record in records) / sum(record["seconds"] for record in records)
        print(f"| `engine={engine}` | {solved(records)}/{len(records)} | {ours:.0f} | {ours / theirs:.0f}× |")


if __name__ == "__main__":
    main()
