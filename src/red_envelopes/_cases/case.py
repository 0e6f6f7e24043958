"""One input as plain values, for code that builds or edits inputs."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from .._problem import Problem, numbers_of, parse

_SMALL = 2000  # n, m and k that no sound solution takes long over
_TINY = 16  # envelopes that a report can list
ENVELOPE_LINE = b"%d %d %d %d\n"

PlainEnvelope = tuple[int, int, int, int]  # s, t, d, w
Progress = Callable[[str, int, int], None]  # what is happening, steps done, of how many


class NamedInput(NamedTuple):
    name: str
    fetch: Callable[[], bytes]  # called when its turn comes, as a full-size case takes a while
    strains: str | None = None  # the hint for a solution that runs out of time or memory on it


def header_text(n: int, m: int, k: int) -> bytes:
    return b"%d %d %d\n" % (n, m, k)


def sizes_of(text: bytes) -> tuple[int, int, int]:
    """n, m and k, without reading the rest."""
    n, m, k = map(int, text[: text.index(b"\n")].split())
    return n, m, k


def is_small(text: bytes) -> bool:
    return max(sizes_of(text)) <= _SMALL


def is_tiny(text: bytes) -> bool:
    return is_small(text) and sizes_of(text)[2] <= _TINY


class Case(NamedTuple):
    horizon: int
    budget: int
    envelopes: list[PlainEnvelope]

    @classmethod
    def of(cls, problem: Problem) -> Case:
        numbers = numbers_of(problem)
        envelopes = zip(numbers[3::4], numbers[4::4], numbers[5::4], numbers[6::4])
        return cls(problem.horizon, problem.budget, list(envelopes))

    def text(self) -> bytes:
        """The contest's exact format."""
        header = header_text(self.horizon, self.budget, len(self.envelopes))
        return header + b"".join([ENVELOPE_LINE % each for each in self.envelopes])

    def problem(self) -> Problem:
        return parse(self.text())
