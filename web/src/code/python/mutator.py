import numpy as np

import evodoku

Array = np.ndarray


def mutate(grid: Array, free: Array, rng: np.random.Generator) -> Array:
    """Swaps two free cells of one row."""
    row = rng.integers(len(grid))
    if free[row].any():
        columns = rng.choice(np.flatnonzero(free[row]), 2)
        grid[row, columns] = grid[row, columns[::-1]]
    return grid


params = {"mutator": mutate, "encoding": "rows"}
print(evodoku.solve("sample:gentle", "ga", preset="classic", params=params, seed=1))
