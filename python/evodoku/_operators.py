"""Calling a user's function as an operator. The native part brings many grids at a time."""

import functools
from collections.abc import Callable
from numbers import Real
from typing import Any, ParamSpec, TypeVar

import numpy as np

from ._grids import Board, as_array, checked, describe, stack_of
from ._types import Grids

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


def batched(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Marks a function that takes a stack of grids, of shape (count, N, N), and returns a result for each."""

    @functools.wraps(function)
    def marked(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> Result:
        return function(*arguments, **keywords)

    vars(marked)["_takes_stacks"] = True
    return marked


def is_batched(function: object) -> bool:
    if isinstance(function, functools.partial):
        return is_batched(function.func)
    return getattr(function, "_takes_stacks", False) is True


class Operator:
    """A function at work in one population. `title` is as in "the mutator `mine`"."""

    def __init__(self, function: Callable[..., Any], title: str, givens: bytes, seed: int) -> None:
        self.function = function
        self._without_iteration = function
        self.is_batched = is_batched(function)
        self.returned = f"{title} returned"
        self.givens = givens
        self.rng = np.random.default_rng(seed)
        # The second children of a crossover, by the parents that their turn will bring.
        self._siblings: dict[bytes, Grids] = {}

    @functools.cached_property
    def board(self) -> Board:
        return Board(self.givens)

    def note_iteration(self, iteration: int) -> None:
        """If the function takes `iteration`, the native part calls this before each other method."""
        self.function = functools.partial(self._without_iteration, iteration=iteration)

    def create(self, count: int) -> bytes:
        return self._transform(stack_of(self.givens * count, self.board.size))

    def mutate(self, grids: bytes) -> bytes:
        return self._transform(stack_of(grids, self.board.size))

    def cross(self, mothers: bytes, fathers: bytes) -> bytes:
        size = self.board.size
        children = stack_of(mothers, size)
        mates = stack_of(fathers, size)
        if self.is_batched:
            result = self.function(children, mates, self.board.free, self.rng)
            return self._stack_of_children(result, stack_of(mothers, size), stack_of(fathers, size)).tobytes()
        for child, mate in zip(children, mates, strict=True):
            child[...] = self._child_of(child, mate)
        return children.tobytes()

    def _child_of(self, mother: Grids, father: Grids) -> Grids:
        """Of two children, the second is kept for when the same parents come the other way round."""
        shape = mother.shape
        reversed_couple = father.tobytes() + mother.tobytes()
        sibling = self._siblings.pop(mother.tobytes() + father.tobytes(), None)
        if sibling is not None:
            return sibling
        result = self.function(mother, father, self.board.free, self.rng)
        if as_array(result).shape != (2, *shape):
            return checked(result, shape, self.returned)
        first, second = checked(result, (2, *shape), self.returned)
        self._siblings = {reversed_couple: second.copy()}
        return np.array(first)

    def _stack_of_children(self, result: object, mothers: Grids, fathers: Grids) -> Grids:
        """The same for a batched function, which may return two stacks."""
        if as_array(result).shape != (2, *mothers.shape):
            return checked(result, mothers.shape, self.returned)
        children, seconds = checked(result, (2, *mothers.shape), self.returned).copy()
        for index, (mother, father) in enumerate(zip(mothers, fathers, strict=True)):
            sibling = self._siblings.pop(mother.tobytes() + father.tobytes(), None)
            if sibling is None:
                self._siblings = {father.tobytes() + mother.tobytes(): seconds[index]}
            else:
                children[index] = sibling
        return np.array(children)

    def temperature(self, first: float, chain: int) -> float:
        return self._number(self.function(first, chain))

    def _transform(self, grids: Grids) -> bytes:
        """What the function makes of each of `grids`."""
        free = self.board.free
        if self.is_batched:
            return checked(self.function(grids, free, self.rng), grids.shape, self.returned).tobytes()
        for grid in grids:
            result = self.function(grid, free, self.rng)
            if result is not grid:
                grid[...] = checked(result, free.shape, self.returned)
        return grids.tobytes()

    def score(self, cells: bytes) -> list[float]:
        grids = stack_of(cells, self.board.size)
        if not self.is_batched:
            return [self._number(self.function(grid)) for grid in grids]
        result = self.function(grids)
        scores = as_array(result)
        if scores.shape != (len(grids),):
            raise ValueError(f"{self.returned} {describe(result)}, not {len(grids)} numbers")
        return [self._number(score) for score in scores.tolist()]

    def _number(self, result: Any) -> float:
        is_number = isinstance(result, (int, float, Real))
        if is_number or (np.ndim(result) == 0 and as_array(result).dtype.kind in "biuf"):
            return float(result)
        raise ValueError(f"{self.returned} {describe(result)}, not a number")

    def select(self, fitness: list[float], count: int) -> list[int]:
        result = self.function(np.array(fitness), count, self.rng)
        return self._indices(result, len(fitness))

    def survivors(self, parents: list[float], offspring: list[float]) -> list[int]:
        result = self.function(np.array(parents), np.array(offspring), self.rng)
        return self._indices(result, len(parents) + len(offspring))

    def _indices(self, result: object, size: int) -> list[int]:
        indices = as_array(result)
        if indices.ndim != 1:
            raise ValueError(f"{self.returned} {describe(result)}, not a list of indices")
        places: list[int] = indices.tolist()
        for place in places:
            if type(place) is not int or not 0 <= place < size:
                raise ValueError(f"{self.returned} {place!r}, where an index from 0 to {size - 1} belongs")
        return places


class StartingGrids:
    """An `init` that hands out the grids of a list, while they last."""

    def __init__(self, grids: list[Any], title: str, givens: bytes) -> None:
        shape = Board(givens).grid.shape
        self.left = [checked(grid, shape, f"{title} holds") for grid in grids]

    def create(self, count: int) -> bytes:
        taken = self.left[:count]
        del self.left[:count]
        return b"".join(grid.tobytes() for grid in taken)
