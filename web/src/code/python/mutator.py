import numpy as np

import evodoku

Array = np.ndarray


def mutate(grid: Array, free: Array, rng: np.random.Generator, candidates: Array) -> Array:
    """Swaps two free cells of one row, if each may hold the other's value."""
    row = rng.choice(np.flatnonzero(free.sum(axis=1) > 1))
    for _ in range(8):
        columns = rng.choice(np.flatnonzero(free[row]), 2, replace=False)
        values = grid[row, columns[::-1]]
        if candidates[row, columns, values - 1].all():
            grid[row, columns] = values
            break
    return grid


params = {"mutator": mutate, "encoding": "rows"}
print(evodoku.solve("sample:gentle", "ga", preset="classic", params=params, seed=1))
