"""The built-in methods, with their presets and parameters."""

import json
from dataclasses import dataclass, field
from typing import Any

from . import _native
from ._types import Value


@dataclass
class Param:
    """A declared parameter. `type` is `int`, `float` or `choice`; `range` is the ends or the choices.

    `condition` says when it has an effect, as in `survival=shares`, and is empty if it always has.
    `group` is its step of the algorithm, such as `selection`. `choices` says what each choice does.
    """

    name: str
    type: str
    range: list[Any]
    default: Value
    help: str
    condition: str = ""
    group: str = ""
    choices: dict[str, str] = field(default_factory=dict, repr=False)


@dataclass
class Method:
    """A method, with its presets, the default first."""

    name: str
    summary: str
    presets: list[str]
    params: list[Param] = field(repr=False)


def methods() -> dict[str, Method]:
    """Every method, by name."""
    by_name = {}
    for each in json.loads(_native.methods()):
        params = [Param(**param) for param in each["params"]]
        by_name[each["method"]] = Method(each["method"], each["summary"], each["presets"], params)
    return by_name
