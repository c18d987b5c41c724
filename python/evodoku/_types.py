"""The types of arguments, wide enough for NumPy's numbers and arrays."""

from collections.abc import Sequence
from os import PathLike
from typing import Any, Protocol, SupportsIndex

import numpy as np
from numpy.typing import NDArray


class Array(Protocol):
    def tolist(self) -> Any: ...


Source = str | PathLike[str] | Sequence[Any] | dict[str, Any] | Array
Box = tuple[SupportsIndex, SupportsIndex]
RuleNames = str | Sequence[str]
Value = int | float | str

# One grid, or a stack of them.
Grids = NDArray[np.int64]
