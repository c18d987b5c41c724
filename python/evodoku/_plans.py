"""A plan as a dict. Its functions and puzzles are replaced by names, and the native part checks the rest."""

import os
from collections.abc import Iterable, Mapping
from numbers import Integral, Real
from typing import Any

from . import _native
from ._fingerprint import fingerprint
from ._grids import as_array, as_puzzle
from ._native import Puzzle
from ._plugins import Plugins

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


def _plain(value: Any, place: str) -> Any:
    """The same with only dicts, lists, strings and booleans."""
    if isinstance(value, bool):
        return value
    if isinstance(value, (str, os.PathLike)):
        return os.fspath(value)
    if isinstance(value, Real):
        # A number becomes part of a setting's name, so it keeps the spelling that Python gives it.
        return repr(int(value) if isinstance(value, Integral) else float(value))
    if isinstance(value, Mapping):
        return {str(key): _plain(member, f"{place}[{key!r}]") for key, member in value.items()}
    if _is_list(value):
        return [_plain(member, place) for member in value]
    raise ValueError(f"{place}: a plan cannot hold {value!r} here")


def _is_one_grid(value: object) -> bool:
    array = as_array(value)
    return array.ndim in (1, 2) and array.size > 0 and array.dtype.kind in "iuf"


class DictPlan:
    """The plain `values` of a plan, with the `plugins` and the `groups` of puzzles that they name."""

    def __init__(self, plan: Mapping[str, Any]) -> None:
        self.values: dict[str, Any] = {}
        self.groups: dict[str, list[Puzzle]] = {}
        self._plugins = Plugins()

        for key, value in plan.items():
            if key != "run" and value is not None:
                named = self._group_names(value, key) if key in ("puzzles", "test") else value
                self.values[str(key)] = _plain(named, f"plan[{key!r}]")
        for index, run in enumerate(_members(plan.get("run", []))):
            place = f"plan['run'][{index}]"
            self.values.setdefault("run", []).append(_plain(self._named_run(place, run), place))

        self.plugins = self._plugins.declared()
        for plugin in self.plugins:
            plugin.version = fingerprint(plugin.code)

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

    def _named_run(self, place: str, run: Any) -> dict[str, Any]:
        """The same run, with a name in place of each function."""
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

        if "method" in sweep:
            sweep["method"] = names
        elif names:
            fields["method"] = names[0]
        fields["params"] = {key: named.get(key, values)[0] for key, values in params.items()}
        fields["sweep"] = {key: named.get(key, values) for key, values in sweep.items()}
        for key, values in tuned.items():
            listed = named.get(key, ends[key])[len(params.get(key, [])) :]
            fields.setdefault("tune", {})[key] = values if isinstance(values, Mapping) else listed
        return fields
