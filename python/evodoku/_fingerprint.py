"""A digest of a function's code, by which a store notices that the code has changed.

It covers the compiled code, the defaults, and the helpers and values of the user's that the code names.
Comments and layout are no part of it. Nor is what the code itself writes as it runs, such as a count.
"""

import argparse
import dis
import functools
import hashlib
import sys
import sysconfig
from collections import deque
from collections.abc import Iterable, Iterator
from enum import Enum
from numbers import Number
from types import CodeType, FunctionType, MethodType, ModuleType, SimpleNamespace
from typing import Any

import numpy as np

from ._writes import CONTAINERS, Writes

LIBRARY_FOLDERS = tuple(sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib"))
CONSTANTS = (Number, str, bytes, range, Enum, type(None), type(...))


def fingerprint(value: object) -> str:
    writes = Writes()
    # One helper may read what another writes, so a first pass only finds all that is written.
    Digest(_package_of(value), writes).add(value)
    digest = Digest(_package_of(value), writes)
    digest.add(value)
    return digest.hash.hexdigest()[:16]


def _package_of(value: object) -> str:
    if isinstance(value, functools.partial):
        return _package_of(value.func)
    return str(getattr(value, "__module__", "")).partition(".")[0]


def _instructions(code: CodeType) -> Iterator[dis.Instruction]:
    """Those of `code`, and of the functions and comprehensions inside it."""
    for instruction in dis.get_instructions(code):
        yield instruction
        if isinstance(instruction.argval, CodeType):
            yield from _instructions(instruction.argval)


def _names(code: CodeType, *operations: str) -> set[str]:
    return {each.argval for each in _instructions(code) if each.opname in operations}


def _outside(function: FunctionType) -> dict[str, Any]:
    """The global and enclosing names that `function` uses, with their values."""
    code = function.__code__
    outside = {name: function.__globals__.get(name) for name in _names(code, "LOAD_GLOBAL")}
    for name, cell in zip(code.co_freevars, function.__closure__ or (), strict=True):
        outside[name] = cell.cell_contents
    return outside


class Digest:
    def __init__(self, package: str, writes: Writes) -> None:
        self.writes = writes
        self.hash = hashlib.sha256()
        self.package = package
        self.seen: dict[int, object] = {}

    def write(self, *parts: object) -> None:
        self.hash.update(repr(parts).encode())

    def is_users(self, module: ModuleType | None) -> bool:
        """A library counts by its name alone, so that an upgrade of NumPy is no change."""
        if module is None or module.__name__.partition(".")[0] in (self.package, "__main__"):
            return True
        path = getattr(module, "__file__", None)
        return path is not None and not path.startswith(LIBRARY_FOLDERS)

    def is_from_a_library(self, value: object) -> bool:
        module = sys.modules.get(getattr(value, "__module__", None) or "")
        return hasattr(value, "__name__") and not self.is_users(module)

    def add(self, value: Any) -> None:
        if isinstance(value, CONSTANTS):
            self.write(value)
        elif isinstance(value, np.ndarray):
            self.write(self.unwritten_members(value, value.tolist()) if value.ndim else value.tolist())
        elif isinstance(value, (set, frozenset)):
            self.write(sorted(map(fingerprint, self.unwritten_members(value, value))))
        elif isinstance(value, tuple):
            self.write(len(value))
            for member in value:
                self.add(member)
        elif id(value) not in self.seen:
            self.seen[id(value)] = value
            self.add_object(value)

    def add_object(self, value: Any) -> None:
        """One that may refer to itself."""
        if isinstance(value, (list, deque, bytearray)):
            self.add(tuple(self.unwritten_members(value, value)))
        elif isinstance(value, dict):
            self.add(tuple(self.unwritten_items(value, value).items()))
        elif isinstance(value, (SimpleNamespace, argparse.Namespace)):
            self.add(self.unwritten_items(value, vars(value)))
        elif isinstance(value, functools.partial):
            self.find_writes(value.func, value.args, value.keywords)
            self.add((value.func, value.args, value.keywords))
        elif isinstance(value, MethodType):
            self.find_writes(value.__func__, (value.__self__,), {})
            self.add((value.__func__, value.__self__))
        elif isinstance(value, ModuleType) or self.is_from_a_library(value):
            self.write(value.__name__)
        elif isinstance(value, FunctionType):
            self.add_function(value)
        elif isinstance(value, type):
            self.add_class(value)
        elif hasattr(value, "__wrapped__"):
            self.add(value.__wrapped__)
        elif type(value).__module__.startswith("pandas") and hasattr(value, "to_dict"):
            self.add(value.to_dict())
        else:
            self.add_instance(value)

    def add_constant(self, name: str, value: object) -> None:
        """Something outside a function. A list, dict or array counts for what the code does not write."""
        is_only_filled = isinstance(value, CONTAINERS) and not self.has_unwritten_entries(value)
        if not is_only_filled:
            self.write(name)
            self.add(value)

    def has_unwritten_entries(self, container: Any) -> bool:
        if isinstance(container, dict):
            return bool(self.unwritten_items(container, container))
        is_a_number = isinstance(container, np.ndarray) and container.ndim == 0
        return is_a_number or bool(self.unwritten_members(container, container))

    def unwritten_members(self, holder: object, members: Iterable[Any]) -> list[Any]:
        return [member for index, member in enumerate(members) if not self.writes.has(holder, index)]

    def unwritten_items(self, holder: object, items: dict[Any, Any]) -> dict[Any, Any]:
        return {key: item for key, item in items.items() if not self.writes.has(holder, key)}

    def find_writes(self, function: object, arguments: tuple[Any, ...], keywords: dict[str, Any]) -> None:
        """Notes what `function` writes, when it is called with these first arguments and keywords."""
        if not isinstance(function, FunctionType):
            return
        code = function.__code__
        names = code.co_varnames[: code.co_argcount]
        defaults = dict(zip(reversed(names), reversed(function.__defaults__ or ()), strict=False))
        defaults |= function.__kwdefaults__ or {}
        passed = dict(zip(names, arguments, strict=False)) | keywords
        self.writes.find_in(code, _outside(function) | defaults | passed)

    def add_function(self, function: FunctionType) -> None:
        code = function.__code__
        for instruction in _instructions(code):
            self.write(instruction.opname)
            # An inner function's instructions follow.
            if not isinstance(instruction.argval, CodeType):
                self.add(instruction.argval)

        self.find_writes(function, (), {})
        outside = _outside(function)
        counters = _names(code, "STORE_GLOBAL", "STORE_DEREF")
        attributes = sorted(_names(code, "LOAD_ATTR", "LOAD_METHOD"))
        for name in sorted(outside.keys() - counters):
            value = outside[name]
            self.add_constant(name, value)
            if isinstance(value, ModuleType) and self.is_users(value):
                for attribute in attributes:
                    if not self.writes.has(value, attribute):
                        self.add_constant(attribute, vars(value).get(attribute))

        keyword_defaults = (function.__kwdefaults__ or {}).values()
        for default in [*(function.__defaults__ or ()), *keyword_defaults]:
            self.add_constant("default", default)

    def add_class(self, kind: type) -> None:
        self.add(kind.__bases__)
        for name, member in sorted(vars(kind).items()):
            member = getattr(member, "__func__", member)
            is_pythons_own = name.startswith("__") and not isinstance(member, FunctionType)
            if not is_pythons_own and not self.writes.has(kind, name):
                self.add_constant(name, member)

    def add_instance(self, instance: object) -> None:
        kind = type(instance)
        self.add(kind)
        if not self.is_users(sys.modules.get(kind.__module__)):
            return
        counters: set[str] = set()
        for name, member in vars(kind).items():
            if isinstance(member, FunctionType) and name not in ("__init__", "__post_init__"):
                counters |= _names(member.__code__, "STORE_ATTR")
                self.find_writes(member, (instance,), {})
        for name, value in sorted(getattr(instance, "__dict__", {}).items()):
            if name not in counters and not self.writes.has(instance, name):
                self.add_constant(name, value)
