"""One input as plain values, for code that builds or edits inputs."""

from typing import NamedTuple

from .._problem import Problem, parse

PlainEnvelope = tuple[int, int, int, int]  # s, t, d, w


class Case(NamedTuple):
    horizon: int
    budget: int
    envelopes: list[PlainEnvelope]

    def text(self) -> bytes:
        """The contest's exact format."""
        header = b"%d %d %d\n" % (self.horizon, self.budget, len(self.envelopes))
        return header + b"".join([b"%d %d %d %d\n" % each for each in self.envelopes])

    def problem(self) -> Problem:
        return parse(self.text())
