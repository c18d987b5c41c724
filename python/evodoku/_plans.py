"""A plan as a dict. It is written out as TOML, so that one reader checks every plan."""

import json
import os
import re
from collections.abc import Callable, Iterable, Mapping
from numbers import Integral, Real
from typing import Any, TypeVar

from . import _native
from ._fingerprint import fingerprint
from ._grids import as_array, as_puzzle
from ._native import Puzzle
from ._plugins import Plugins

T = TypeVar("T")

# A sweep may vary these, though they are no parameters of the method.
RUN_KEYS = ("method", "preset", "presolve", "time_limit", "max_evals", "max_iters", "max_stale")


def _is_list(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, (str, Mapping))


def _members(value: Any) -> list[Any]:
    """A lone value is a list of one."""
    return list(value) if _is_list(value) else [value]


def _values_of(tuned: Any) -> list[Any]:
    """The values in a list of `tune`, or the ends of a range. They give a keyword its type."""
    if isinstance(tuned, Mapping):
        return [tuned[end] for end in ("from", "to") if end in tuned]
    return _members(tuned)


def _toml(value: Any, place: str) -> str:
    if isinstance(value, (str, os.PathLike)):
        return json.dumps(os.fspath(value), ensure_ascii=False).replace("\x7f", "\\u007f")
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, Real):
        return repr(int(value) if isinstance(value, Integral) else float(value))
    if _is_list(value):
        return f"[{', '.join(_toml(member, place) for member in value)}]"
    if isinstance(value, Mapping):
        pairs = [f"{_toml(str(key), place)} = {_toml(member, place)}" for key, member in value.items()]
        return f"{{ {', '.join(pairs)} }}"
    raise ValueError(f"{place}: a plan cannot hold {value!r} here")


def _is_one_grid(value: object) -> bool:
    array = as_array(value)
    return array.ndim in (1, 2) and array.size > 0 and array.dtype.kind in "iuf"


class DictPlan:
    """The text of a plan, with the functions and the puzzles that the text names."""

    def __init__(self, plan: Mapping[str, Any]) -> None:
        self.lines: list[str] = []
        # Where in the dict each line comes from.
        self.places: list[str] = []
        self.groups: dict[str, list[Puzzle]] = {}
        self._plugins = Plugins()

        for key, value in plan.items():
            if key != "run" and value is not None:
                lists_puzzles = key in ("puzzles", "test")
                self._write("plan", [key], self._group_names(value, key) if lists_puzzles else value)
        for index, run in enumerate(_members(plan.get("run", []))):
            self._write_run(f"plan['run'][{index}]", run)

        self.plugins = self._plugins.declared()
        for plugin in self.plugins:
            plugin.version = fingerprint(plugin.code)

    def read_by(self, reader: Callable[[str, list[Any], dict[str, list[Puzzle]]], T]) -> T:
        """Hands it to the native part. An error names the place in the dict."""
        text = "".join(f"{line}\n" for line in self.lines)
        try:
            return reader(text, self.plugins, self.groups)
        except ValueError as error:
            raise ValueError(re.sub(r"^plan:(\d+)", self._place_of_line, str(error))) from None

    def _place_of_line(self, match: re.Match[str]) -> str:
        is_about_the_whole = match.string[match.end() :].startswith(": the plan needs")
        return "plan" if is_about_the_whole else self.places[int(match[1]) - 1]

    def _write(self, table: str, keys: list[str], value: object) -> None:
        place = table + "".join(f"[{key!r}]" for key in keys)
        dotted = ".".join(
            key if re.fullmatch(r"[\w-]+", key, re.ASCII) else _toml(key, place) for key in keys
        )
        self.lines.append(f"{dotted} = {_toml(value, place)}")
        self.places.append(place)

    def _group_names(self, puzzles: Any, key: str) -> list[Any]:
        """A string or a path is a group, as in a file. Other puzzles make one group together."""
        if isinstance(puzzles, Mapping):
            return [self._add_group(str(name), members) for name, members in puzzles.items()]
        entries = [puzzles] if _is_one_grid(puzzles) else _members(puzzles)
        names = [entry for entry in entries if isinstance(entry, (str, os.PathLike))]
        others = [entry for entry in entries if not isinstance(entry, (str, os.PathLike))]
        if len(others) == 1 and isinstance(others[0], Puzzle):
            names.append(self._add_group(others[0].name, others))
        elif others:
            names.append(self._add_group(key, others))
        return names

    def _add_group(self, name: str, members: Any) -> str:
        if name in self.groups:
            raise ValueError(f"plan: two groups of puzzles are named `{name}`")
        group = self.groups[name] = []
        for member in [members] if _is_one_grid(members) else _members(members):
            if isinstance(member, Puzzle) or _is_one_grid(member):
                group.append(as_puzzle(member))
            elif _is_list(member) and all(isinstance(each, Puzzle) for each in member):
                group += member
            else:
                group += _native.read(member)
        if not group:
            raise ValueError(f"plan['puzzles']: `{name}` has no puzzles")
        return name

    def _write_run(self, place: str, run: Any) -> None:
        if not isinstance(run, Mapping):
            raise ValueError(f"{place}: a run is a dict, as in {{'method': 'ga'}}")
        fields = {key: value for key, value in run.items() if value is not None}
        tables = {name: fields.pop(name, {}) for name in ("params", "sweep")}
        for name, table in tables.items():
            if not isinstance(table, Mapping):
                raise ValueError(f"{place}[{name!r}]: this is a dict, with parameters as its keys")
        sweep = {key: _members(values) for key, values in tables["sweep"].items()}
        params = {key: [value] for key, value in tables["params"].items() if key not in sweep}

        method = fields.pop("method", None)
        methods = sweep.get("method", [] if method is None else [method])
        tuned = fields.pop("tune") if isinstance(fields.get("tune"), Mapping) else {}
        # The first value of a function's keyword is its default, so that of `params` must lead.
        ends = {key: params.get(key, []) + _values_of(values) for key, values in tuned.items()}
        settings = {key: values for key, values in (params | sweep | ends).items() if key not in RUN_KEYS}
        try:
            names, named = self._plugins.replace(methods, settings, tuned=ends.keys() - params.keys())
        except ValueError as error:
            raise ValueError(f"{place}: {error}") from None

        self.lines.append("[[run]]")
        self.places.append(place)
        if names and "method" not in sweep:
            self._write(place, ["method"], names[0])
        for key, value in fields.items():
            self._write(place, [key], value)
        for key, values in params.items():
            self._write(place, ["params", key], named.get(key, values)[0])
        for key, values in sweep.items():
            self._write(place, ["sweep", key], names if key == "method" else named.get(key, values))
        for key, values in tuned.items():
            listed = named.get(key, ends[key])[len(params.get(key, [])) :]
            self._write(place, ["tune", key], values if isinstance(values, Mapping) else listed)
