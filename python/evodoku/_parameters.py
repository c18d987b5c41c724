"""The keyword arguments of a user's function, as parameters that records and sweeps know."""

import functools
import inspect
import math
from collections.abc import Callable
from numbers import Integral, Real
from typing import Any

from ._fingerprint import fingerprint
from ._types import Value

LONGEST_LABEL = 40
# A float holds every whole number up to this.
LARGEST_EXACT = 2**53

# Stands for a keyword that a run does not pass.
UNSET = inspect.Parameter.empty


def name_of(function: object) -> str:
    """What a function goes by in records and reports."""
    if isinstance(function, functools.partial) and not hasattr(function, "__name__"):
        arguments = [str(label(value)) for value in function.args]
        arguments += [f"{key}={label(value)}" for key, value in function.keywords.items()]
        return f"{name_of(function.func)}({', '.join(arguments)})"
    return str(getattr(function, "__name__", type(function).__name__))


def label(value: Any) -> Value:
    """What stands for `value` in a record: itself, its text, or its kind and a digest."""
    if value is UNSET:
        return "unset"
    if isinstance(value, Real) and not isinstance(value, bool):
        number = int(value) if isinstance(value, Integral) else float(value)
        return number if abs(number) <= LARGEST_EXACT and math.isfinite(number) else str(number)
    if isinstance(value, str) and value and value == value.strip():
        return value
    text = repr(value)
    is_plain = value is None or isinstance(value, (bool, str, tuple, list, dict))
    if is_plain and len(text) <= LONGEST_LABEL and " at 0x" not in text:
        return text
    return f"{name_of(value)}#{fingerprint(value)[:6]}"


class Parameter:
    """One keyword, with every value that it takes in a run or a plan. The first is its default."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.values: dict[Value, object] = {}

    def add(self, value: object) -> None:
        self.values.setdefault(label(value), value)

    def declaration(self) -> int | float | list[str]:
        """Its default as a count or a real number, if all its values are; or else all its choices."""
        numbers = [each for each in self.values if not isinstance(each, str)]
        if len(numbers) < len(self.values):
            return [str(each) for each in self.values]
        if all(isinstance(number, int) and number >= 0 for number in numbers):
            return numbers[0]
        return float(numbers[0])

    def value_of(self, recorded: Value) -> object:
        """The user's own object, from what the native part has recorded."""
        if recorded in self.values:
            return self.values[recorded]
        # The tuner also draws numbers that no one has listed.
        return next((value for each, value in self.values.items() if str(each) == recorded), recorded)


class Keywords:
    """The arguments that a function takes after the `fixed` number that every call passes."""

    def __init__(self, function: Callable[..., Any], fixed: int) -> None:
        self.defaults: dict[str, object] = {}
        self.takes_any = False
        try:
            arguments = inspect.signature(function).parameters.values()
        except (TypeError, ValueError):
            # A list of grids has no signature, and some compiled functions do not say theirs.
            return
        for place, argument in enumerate(arguments):
            is_extra = argument.kind is argument.POSITIONAL_OR_KEYWORD and place >= fixed
            if is_extra or argument.kind is argument.KEYWORD_ONLY:
                self.defaults[argument.name] = argument.default
            self.takes_any |= argument.kind is argument.VAR_KEYWORD
