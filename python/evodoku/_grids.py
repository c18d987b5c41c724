"""Grids as NumPy arrays, and the checks on what a user's function returns."""

import math
from numbers import Real
from typing import Any, overload

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._native import Puzzle
from ._types import Box, Grids, Source


def as_puzzle(puzzle: Puzzle | Source) -> Puzzle:
    return puzzle if isinstance(puzzle, Puzzle) else Puzzle(puzzle)


def stack_of(cells: bytes, size: int) -> Grids:
    """Grids that came as a byte a cell. Sums and differences of bytes would overflow."""
    return np.frombuffer(cells, np.uint8).reshape(-1, size, size).astype(np.int64)


class Board:
    """The givens and the free cells. Every call of a function shares them, so they are read-only."""

    def __init__(self, givens: bytes) -> None:
        self.size = math.isqrt(len(givens))
        self.grid: Grids = stack_of(givens, self.size)[0]
        self.free: NDArray[np.bool_] = self.grid == 0
        self.grid.flags.writeable = False
        self.free.flags.writeable = False


def candidates_of(flags: bytes, size: int) -> NDArray[np.bool_]:
    """A read-only array, in which `[row, column, value - 1]` says whether that cell may hold that value."""
    return np.frombuffer(flags, np.bool_).reshape(size, size, size)


def as_array(value: object) -> np.ndarray[Any, Any]:
    try:
        return np.asarray(value)
    except ValueError:
        # Its rows differ in length.
        return np.array(value, dtype=object)


def describe(value: object) -> str:
    """What stands where an array should."""
    shape = as_array(value).shape
    return f"an array of shape {shape}" if shape else repr(value)[:60]


def checked(value: object, shape: tuple[int, ...], source: str) -> Grids:
    """`value` as whole numbers in this shape. `source` is as in "the mutator `mine` returned"."""
    array = as_array(value)
    if array.shape != shape:
        raise ValueError(f"{source} {describe(value)}, not an array of shape {shape}")
    if array.dtype.kind not in "iu":
        _refuse_fractions(array, source)
    return array.astype(np.int64, copy=False)


def _refuse_fractions(array: np.ndarray[Any, Any], source: str) -> None:
    size = array.shape[-1]
    for index, value in enumerate(array.ravel().tolist()):
        is_number = isinstance(value, Real) and not isinstance(value, bool)
        if not (is_number and value in range(size + 1)):
            row, column = divmod(index % size**2, size)
            raise ValueError(
                f"{source} a grid that has {value!r} at r{row + 1}c{column + 1}, "
                f"where a value from 1 to {size} belongs"
            )


@overload
def conflicts(grid: np.ndarray[Any, Any], box: Box | None = None, *, puzzle: Puzzle | None = None) -> Any: ...
@overload
def conflicts(grid: Puzzle | Source, box: Box | None = None, *, puzzle: Puzzle | None = None) -> int: ...
def conflicts(grid: Puzzle | Source, box: Box | None = None, *, puzzle: Puzzle | None = None) -> Any:
    """The values missing from each row, column and box, summed. A stack of grids gives an array.

    `box` is needed only where a box is taller than it is wide, or not the squarest that fits. With
    `puzzle`, it counts under that one's rules.
    """
    array = as_array(grid)
    if array.ndim not in (2, 3):
        read = grid if isinstance(grid, Puzzle) else Puzzle(grid, box)
        return conflicts(read.grid, box, puzzle=puzzle or (None if box else read))
    size = array.shape[-1]
    grids = checked(array, (*array.shape[:-2], size, size), "`conflicts` was given")
    counts = _native.conflicts(grids.tobytes(), size, box, puzzle)
    return counts[0] if array.ndim == 2 else np.array(counts, np.int64)
