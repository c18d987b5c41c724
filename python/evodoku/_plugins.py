"""A user's functions among the settings of a run or a plan. The native part knows each by its name."""

import functools
import math
from collections.abc import Collection, Mapping
from contextlib import suppress
from typing import Any

import numpy as np

from ._grids import as_array, candidates_of
from ._native import Puzzle, Scorer
from ._operators import Operator, StartingGrids, is_batched
from ._parameters import UNSET, Keywords, Parameter, label, name_of
from ._problem import Problem, Stop
from ._types import Value

# Where a function may stand, and how many arguments every call of it passes.
ARGUMENTS = {
    "init": 3,
    "fitness": 1,
    "selection": 3,
    "crossover": 4,
    "mutator": 3,
    "survival": 3,
    "move": 3,
    "schedule": 2,
    "method": 2,
}

# The functions that see grids, and so may ask for the candidates.
SEE_GRIDS = ("init", "fitness", "crossover", "mutator", "move")

# The values of each parameter: one, or those of a sweep.
Settings = Mapping[str, list[Any]]


def _hyphenated(name: str) -> str:
    return name.replace("_", "-")


class Plugin:
    """A function in a slot, or for `init` a list of grids."""

    def __init__(self, slot: str, name: str, code: Any) -> None:
        self.slot = slot
        self.name = name
        self.code = code
        self.title = f"the {slot} `{name}`"
        self.is_batched = is_batched(code)
        self.version = ""
        self.parameters: dict[str, Parameter] = {}
        # The keywords that each of its runs sets, with their values.
        self._uses: list[Settings] = []
        self._keywords = Keywords(code, ARGUMENTS[slot])
        # With a default, the keyword is a parameter like any other.
        defaults = self._keywords.defaults
        self._may_take_iteration = slot != "method" and defaults.get("iteration", 0) is UNSET
        self._may_take_candidates = slot in SEE_GRIDS and "candidates" in defaults

    @property
    def takes_iteration(self) -> bool:
        return self._may_take_iteration and "iteration" not in self.parameters

    @property
    def takes_candidates(self) -> bool:
        return self._may_take_candidates and "candidates" not in self.parameters

    def claim(self, settings: Settings, tuned: Collection[str]) -> list[str]:
        """Notes those of `settings` that are its own keywords, and returns their keys."""
        own = {key: keyword for key in settings if (keyword := self._keyword_for(key))}
        use = {keyword: settings[key] for key, keyword in own.items()}
        defaults = self._keywords.defaults
        for key, keyword in own.items():
            if key in tuned and defaults.get(keyword, UNSET) is not UNSET:
                use[keyword] = [defaults[keyword], *use[keyword]]
        self._uses.append(use)
        return list(own)

    def _keyword_for(self, key: str) -> str | None:
        # An operator's keyword `count` is set as `NAME-count`.
        prefixes = [""] if self.slot == "method" else [f"{self.name}-", f"own-{self.name}-"]
        for keyword in self._keywords.defaults:
            if any(_hyphenated(key) == _hyphenated(prefix + keyword) for prefix in prefixes):
                return keyword
        return key if self.slot == "method" and self._keywords.takes_any else None

    def declare(self) -> None:
        """Makes its parameters, once all its uses are known."""
        defaults = self._keywords.defaults
        recordable = [name for name, value in defaults.items() if isinstance(value, (int, float, str))]
        for name in dict.fromkeys([*recordable, *(name for use in self._uses for name in use)]):
            parameter = self.parameters[name] = Parameter(name)
            if any(name not in use for use in self._uses):
                parameter.add(defaults.get(name, UNSET))
            for use in self._uses:
                for value in use.get(name, []):
                    parameter.add(value)

    @property
    def declarations(self) -> list[tuple[str, object]]:
        return [(name, parameter.declaration()) for name, parameter in self.parameters.items()]

    def _with_keywords(self, recorded: dict[str, Value], **given: object) -> Any:
        values = {name: self.parameters[name].value_of(each) for name, each in recorded.items()}
        passed = {name: value for name, value in values.items() if value is not UNSET} | given
        return functools.partial(self.code, **passed) if passed else self.code

    def start(
        self, recorded: dict[str, Value], givens: bytes, candidates: bytes | None, seed: int
    ) -> Operator | StartingGrids:
        """The native part calls this for each population, with `candidates` if the function takes them."""
        if not callable(self.code):
            grids = [self.code] if as_array(self.code).ndim == 2 else list(self.code)
            return StartingGrids(grids, self.title, givens)
        given = {"candidates": candidates_of(candidates, math.isqrt(len(givens)))} if candidates else {}
        return Operator(self._with_keywords(recorded, **given), self.title, givens, seed)

    def run(self, recorded: dict[str, Value], puzzle: Puzzle, seed: int, scorer: Scorer) -> None:
        """The native part calls this for each run of a method."""
        problem = Problem(puzzle, scorer, self.title)
        with suppress(Stop):
            result = self._with_keywords(recorded)(problem, np.random.default_rng(seed))
            # A method may return its answer without having scored it.
            problem._score_answer(result)


class Plugins:
    """Gathers the functions of a run or a plan, and gives back its settings with names in their place."""

    def __init__(self) -> None:
        # `None` marks a name that was given as a string.
        self._by_name: dict[tuple[str, str], Plugin | None] = {}

    def replace(
        self, methods: list[Any], settings: Settings, tuned: Collection[str] = ()
    ) -> tuple[list[Any], Settings]:
        """For one run, or one table of runs in a plan. A keyword in `tuned` starts at its own default."""
        used: list[Plugin] = []
        names = [self._name("method", method, used) for method in methods]
        has_operators = len(used) < len(methods)
        replaced = dict(settings)
        for slot in settings:
            if has_operators and slot in ARGUMENTS and slot != "method":
                replaced[slot] = [self._name(slot, value, used) for value in settings[slot]]
        for plugin in used:
            for key in plugin.claim(settings, tuned):
                replaced[key] = [label(value) for value in settings[key]]
        for key, values in replaced.items():
            if has_operators and any(map(callable, values)):
                slots = ", ".join(f"`{slot}`" for slot in ARGUMENTS)
                raise ValueError(f"`{key}` takes no function; these do: {slots}")
        return names, replaced

    def _name(self, slot: str, value: Any, used: list[Plugin]) -> Any:
        is_grids = slot == "init" and not isinstance(value, str) and hasattr(value, "__len__")
        if not callable(value) and not is_grids:
            self._reserve(slot, str(value), None)
            return value
        name = name_of(value) if callable(value) else "grids"
        plugin = self._reserve(slot, name, Plugin(slot, name, value))
        used += [plugin] if plugin else []
        return name

    def _reserve(self, slot: str, name: str, plugin: Plugin | None) -> Plugin | None:
        """A report could not tell apart two things of one name."""
        known = self._by_name.setdefault((slot, name), plugin)
        if known is plugin or (known and plugin and _is_same(known.code, plugin.code)):
            return known
        raise ValueError(
            f"two different choices of `{slot}` are named `{name}`; "
            "rename the function, or set its `__name__`"
        )

    def declared(self) -> list[Plugin]:
        plugins = [plugin for plugin in self._by_name.values() if plugin]
        for plugin in plugins:
            plugin.declare()
        return plugins


def _is_same(first: Any, second: Any) -> bool:
    """Each `batched(f)` or `partial(f)` is a new object, so their digests are compared."""
    return first is second or label(first) == label(second)
