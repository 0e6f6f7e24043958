"""A checked problem, and the library's ways to read and solve one."""

from __future__ import annotations

import operator
from array import array
from collections.abc import Iterable, Sized
from itertools import islice
from typing import NamedTuple, SupportsIndex

from . import _engine
from ._limits import MAX_ENVELOPES, InputError
from ._terminal_text import excerpt
from ._text import read_input
from ._wording import (
    envelope_fault,
    field_name,
    field_range,
    out_of_range,
    owner,
    show_integer,
)


class Envelope(NamedTuple):
    """Bob can take it at moments `opens..closes`, and is then busy through `busy_until`."""

    opens: int
    closes: int
    busy_until: int
    coins: int


class Problem:
    """Moments `1..horizon`, Alice's `budget` of disturbances, and the envelopes. Immutable.

    An envelope is any four integers with 1 <= opens <= closes <= busy_until <= horizon and
    coins >= 1. Raises `InputError` for a value that the command would refuse. O(k).
    """

    __module__ = "red_envelopes"
    __slots__ = ("_envelopes", "_numbers")

    def __init__(
        self,
        horizon: SupportsIndex,
        budget: SupportsIndex,
        envelopes: Iterable[Iterable[SupportsIndex]],
    ) -> None:
        self._numbers = _pack(horizon, budget, envelopes)
        self._envelopes: tuple[Envelope, ...] | None = None

    @property
    def horizon(self) -> int:
        return self._numbers[0]

    @property
    def budget(self) -> int:
        return self._numbers[1]

    @property
    def envelopes(self) -> tuple[Envelope, ...]:
        # Built on demand: at full size this takes longer than parsing and solving together.
        if self._envelopes is None:
            self._envelopes = tuple(map(Envelope, *(self._numbers[at::4] for at in range(3, 7))))
        return self._envelopes

    def __eq__(self, other: object) -> bool:
        return self._numbers == other._numbers if isinstance(other, Problem) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._numbers.tobytes())

    def __reduce__(self) -> tuple[object, ...]:
        return Problem, (self.horizon, self.budget, [tuple(each) for each in self.envelopes])

    def __repr__(self) -> str:
        return f"Problem(horizon={self.horizon}, budget={self.budget}, envelopes={self.envelopes})"


def parse(text: str | bytes) -> Problem:
    """Read `n m k` and k times `s t d w`, as leniently as the command does. O(len(text)).

    Raises `InputError` with the line and the rule.
    """
    if isinstance(text, str):
        text = text.encode(errors="backslashreplace")
    elif not isinstance(text, (bytes, bytearray, memoryview)):
        raise TypeError(f"parse() takes the input as str or bytes, not {type(text).__name__}")
    return from_numbers(read_input(bytes(text)))


def solve(problem: Problem) -> int:
    """The fewest coins to which Alice can hold Bob. O(k log k + k m), whatever n is.

    Raises `InputError` if the table would pass the limit on work or memory.
    """
    return _engine.least_coins(numbers_of(problem))


def from_numbers(numbers: memoryview) -> Problem:
    """Wrap numbers that the reader has already checked."""
    problem = Problem.__new__(Problem)
    problem._numbers, problem._envelopes = numbers, None
    return problem


def numbers_of(problem: Problem) -> memoryview:
    if not isinstance(problem, Problem):
        raise TypeError(f"expected a Problem, not {type(problem).__name__}; parse() reads text")
    return problem._numbers


def as_integer(value: object) -> int | None:
    """The value of a Python or NumPy integer; None for anything else, a bool included."""
    try:
        return None if isinstance(value, bool) else operator.index(value)  # type: ignore[arg-type]
    except TypeError:
        return None


def _pack(horizon: object, budget: object, envelopes: Iterable[Iterable[object]]) -> memoryview:
    if not isinstance(envelopes, Iterable):
        raise InputError(f"envelopes must be a collection, not {type(envelopes).__name__}")
    if not isinstance(envelopes, Sized):
        envelopes = list(islice(envelopes, MAX_ENVELOPES + 1))
    numbers = array("q", map(_checked, range(3), (horizon, budget, len(envelopes))))
    try:
        for envelope in envelopes:
            numbers.extend(_fields(len(numbers), envelope))
    finally:  # so that, as in a file, the earliest fault is the one reported
        if (faulty := _engine.first_fault(memoryview(numbers))) is not None:
            index, rule = envelope_fault(numbers, faulty)
            raise InputError(f"{owner(index)}: {rule}") from None
    return memoryview(numbers).toreadonly()


def _fields(first: int, envelope: Iterable[object]) -> list[int]:
    try:
        opens, closes, busy_until, coins = envelope
    except (TypeError, ValueError):
        raise InputError(f"{owner(first)}: need exactly four values: s, t, d and w") from None
    return list(map(_checked, range(first, first + 4), (opens, closes, busy_until, coins)))


def _checked(index: int, value: object) -> int:
    number = as_integer(value)
    if number is None:
        rule = f"{field_name(index)} = {excerpt(repr(value))} is not an integer"
    else:
        least, most = field_range(index)
        if least <= number <= most:
            return number
        rule = out_of_range(index, show_integer(number))
    raise InputError(f"{owner(index)}: {rule}")
