import numpy as np

import evodoku

Array = np.ndarray


def select(fitness: Array, count: int, rng: np.random.Generator) -> Array:
    """Tournaments of two."""
    first, second = rng.integers(len(fitness), size=(2, count))
    return np.where(fitness[first] <= fitness[second], first, second)


params = {"selection": select}
print(evodoku.solve("sample:gentle", "ga", preset="classic", params=params, seed=1))
