"""One input as plain values, for code that builds or edits inputs."""

from typing import NamedTuple

from .._problem import Problem, parse

Row = tuple[int, int, int, int]  # s, t, d, w


class Case(NamedTuple):
    horizon: int
    budget: int
    rows: list[Row]

    def text(self) -> bytes:
        """The contest's exact format."""
        header = b"%d %d %d\n" % (self.horizon, self.budget, len(self.rows))
        return header + b"".join([b"%d %d %d %d\n" % row for row in self.rows])

    def problem(self) -> Problem:
        return parse(self.text())
