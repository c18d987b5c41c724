"""What a function writes outside itself, as its compiled code shows.

A function that counts its calls, or keeps a log, changes a dict or a list as it runs. That is no change
to its code, so the digest leaves out just those entries.
"""

import dis
import inspect
from collections import defaultdict, deque
from collections.abc import Iterator, Mapping
from types import CodeType, FunctionType
from typing import Any

import numpy as np

CONTAINERS = (list, dict, set, deque, bytearray, np.ndarray)
CHANGING_METHODS = {
    *("add", "append", "appendleft", "clear", "discard", "extend", "fill", "insert"),
    *("pop", "popitem", "popleft", "remove", "setdefault", "subtract", "update"),
}
LOADS_OF_NAMES = ("LOAD_GLOBAL", "LOAD_DEREF", "LOAD_FAST")
LOADS_OF_CONSTANTS = ("LOAD_CONST", "LOAD_SMALL_INT")

# Stands for a key that is only known as the function runs.
ANY_KEY = object()
MISSING = object()


class Writes:
    """The keys, indices and attributes that some functions write, for each object that has them."""

    def __init__(self) -> None:
        self._keys: dict[int, set[object]] = {}
        # An `id` stands for an object only while that is alive.
        self._holders: list[object] = []
        # Words that the code uses as keys to read by, and those that it uses in any other way.
        self._words_read: set[object] = set()
        self._other_words: set[object] = set()
        self._helpers_under_way: list[FunctionType] = []

    def has(self, holder: object, key: object) -> bool:
        keys = self._keys.get(id(holder), ())
        # A dict of settings may hold a count too, under a key that the compiled code does not show.
        is_only_read = key in self._words_read and key not in self._other_words
        return key in keys or (ANY_KEY in keys and not is_only_read)

    def _note(self, holder: object, key: object) -> None:
        if isinstance(holder, (list, deque, np.ndarray)) and isinstance(key, int) and key < 0:
            key += len(holder)
        is_one_entry = isinstance(holder, dict) or isinstance(key, (int, str))
        self._holders.append(holder)
        self._keys.setdefault(id(holder), set()).add(key if is_one_entry else ANY_KEY)

    def find_in(self, code: CodeType, values: Mapping[str, object]) -> None:
        """`values` has the objects that names in `code` stand for."""
        instructions = [each for each in dis.get_instructions(code) if each.opname != "EXTENDED_ARG"]
        self._note_words(code, instructions)
        aliases: dict[str, object] = {}
        for place, instruction in enumerate(instructions):
            rest = instructions[place + 1 :]
            if isinstance(instruction.argval, CodeType):
                self.find_in(instruction.argval, {**values, **aliases})
            for name, depth in _names_loaded(instruction):
                value = aliases.get(name, values.get(name, MISSING))
                if isinstance(value, FunctionType):
                    self._find_in_call(value, rest, {**values, **aliases})
                elif place > 0 and instructions[place - 1].argval == "at" and isinstance(value, np.ndarray):
                    # This is `np.add.at(counts, …)`.
                    self._note(value, ANY_KEY)
                if value is not MISSING:
                    aliases |= self._follow(value, depth, instruction, rest)

    def _note_words(self, code: CodeType, instructions: list[dis.Instruction]) -> None:
        for before, word, after in zip(instructions, instructions[1:], instructions[2:], strict=False):
            if word.opname == "LOAD_CONST" and isinstance(word.argval, str):
                is_read = _reads_an_item(after) or before.argval == "get"
                (self._words_read if is_read else self._other_words).add(word.argval)
        # The names in `stats.update(calls=…)` are such a tuple.
        for constant in code.co_consts:
            if isinstance(constant, tuple):
                self._other_words.update(constant)

    def _find_in_call(
        self, helper: FunctionType, rest: list[dis.Instruction], values: Mapping[str, object]
    ) -> None:
        """Notes what `helper` writes to its first arguments, as far as those are plain names."""
        arguments = []
        for instruction in rest:
            names = [name for name, _ in _names_loaded(instruction)]
            arguments += [values.get(name, MISSING) for name in reversed(names)]
            if not names and instruction.opname != "PUSH_NULL":
                # The last name may be only the start of an argument, such as `stats["log"]`.
                is_whole = "CALL" in instruction.opname or _is_an_argument(instruction, rest)
                arguments = arguments if is_whole else arguments[:-1]
                break
        if helper not in self._helpers_under_way:
            self._helpers_under_way.append(helper)
            code = helper.__code__
            self.find_in(code, dict(zip(code.co_varnames[: code.co_argcount], arguments, strict=False)))
            self._helpers_under_way.pop()

    def _follow(
        self, value: Any, depth: int, previous: dis.Instruction, rest: list[dis.Instruction]
    ) -> dict[str, object]:
        """Follows `value`, which is `depth` deep in the stack, through `value[key].name` and the like.

        If that ends by getting a local name, it is returned under that name.
        """
        key: object = ANY_KEY
        for place, instruction in enumerate(rest):
            operation = instruction.opname
            if depth == 2 and _writes_an_item(instruction):
                self._note(value, key)
                break
            if depth == 2 and _reads_an_item(instruction):
                item = _item_of(value, key)
                # Where the item is unknown, as in `counts[row][column] += 1`, its holder answers for it.
                if item is MISSING and _is_changed_by(rest[place + 1 :]):
                    self._note(value, key)
                value = item
                depth = 1
            elif depth == 1 and operation == "STORE_FAST":
                return {instruction.argval: value}
            elif depth == 1 and operation in ("STORE_ATTR", "DELETE_ATTR"):
                self._note(value, instruction.argval)
                break
            elif depth == 1 and operation in ("LOAD_ATTR", "LOAD_METHOD"):
                is_changed = isinstance(value, CONTAINERS) and instruction.argval in CHANGING_METHODS
                if is_changed or _copies(previous, 1):
                    self._note(value, ANY_KEY if is_changed else instruction.argval)
                value = inspect.getattr_static(value, instruction.argval, MISSING)
            elif not (depth == 1 and _copies(instruction, 1)):
                is_whole_key = depth == 1 and operation in LOADS_OF_CONSTANTS
                key = instruction.argval if is_whole_key else ANY_KEY
                depth += dis.stack_effect(instruction.opcode, instruction.arg, jump=False)
                if depth <= 1:
                    break
            if value is MISSING:
                break
            previous = instruction
        return {}


def _names_loaded(instruction: dis.Instruction) -> Iterator[tuple[str, int]]:
    """Each with its depth in the stack. From Python 3.13 on, one instruction may load two."""
    if any(load in instruction.opname for load in LOADS_OF_NAMES):
        names = instruction.argval if isinstance(instruction.argval, tuple) else (instruction.argval,)
        yield from zip(reversed(names), (1, 2), strict=False)


def _is_an_argument(instruction: dis.Instruction, rest: list[dis.Instruction]) -> bool:
    """Whether it loads a constant that is passed on, and is no key into what was loaded before."""
    is_a_key = _reads_an_item(rest[min(rest.index(instruction) + 1, len(rest) - 1)])
    return instruction.opname in LOADS_OF_CONSTANTS and not is_a_key


def _copies(instruction: dis.Instruction, count: int) -> bool:
    """`a.b += 1` starts with a copy of `a`, and `a[b] += 1` with copies of both."""
    before_3_11 = ("DUP_TOP", "DUP_TOP_TWO")[count - 1]
    return instruction.opname == before_3_11 or (instruction.opname, instruction.arg) == ("COPY", count)


def _reads_an_item(instruction: dis.Instruction) -> bool:
    return instruction.opname == "BINARY_SUBSCR" or instruction.argrepr == "[]"


def _writes_an_item(instruction: dis.Instruction) -> bool:
    return instruction.opname in ("STORE_SUBSCR", "DELETE_SUBSCR") or _copies(instruction, 2)


def _is_changed_by(rest: list[dis.Instruction]) -> bool:
    """Whether these instructions write into what is on top of the stack."""
    probe: dict[object, object] = {}
    writes = Writes()
    writes._follow(probe, 1, rest[0], rest)
    return id(probe) in writes._keys


def _item_of(holder: Any, key: object) -> object:
    # The items of a `defaultdict` come into being as they are written to.
    if isinstance(holder, dict) and not isinstance(holder, defaultdict):
        return holder.get(key, MISSING)
    is_a_list = isinstance(holder, (list, tuple, deque))
    if is_a_list and isinstance(key, int) and -len(holder) <= key < len(holder):
        return holder[key]
    return MISSING
