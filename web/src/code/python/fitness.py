import numpy as np

import evodoku

Array = np.ndarray


def fitness(grid: Array) -> int:
    """Counts the repeats in the rows and columns. Lower is better."""
    return sum(len(line) - len(set(line)) for line in [*grid, *grid.T])


params = {"fitness": fitness}
print(evodoku.solve("sample:gentle", "ga", preset="classic", params=params, seed=1))
