"""What `stress` is asked to do."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple, Protocol

from .._cases.case import NamedInput
from .running.runner import Limits


class Request(NamedTuple):
    limits: Limits
    seed: int
    own_cases: Sequence[NamedInput] = ()  # the user's, in place of the built-in ones
    find_fix: bool = False


class Screen(Protocol):
    """What the user sees while they wait."""

    def say(self, lines: Iterable[str]) -> None: ...

    def progress(self, doing: str, done: int, total: int) -> None: ...
