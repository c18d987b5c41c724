import numpy as np

import evodoku

Array = np.ndarray


def cross(mother: Array, father: Array, free: Array, rng: np.random.Generator) -> Array:
    """Takes about half the rows from the father."""
    rows = rng.random(len(mother)) < 0.5
    mother[rows] = father[rows]
    return mother


params = {"crossover": cross, "encoding": "rows"}
print(evodoku.solve("sample:gentle", "ga", preset="classic", params=params, seed=1))
