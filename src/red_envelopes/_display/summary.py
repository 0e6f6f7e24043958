"""Several solutions in one table. Each row is printed by itself, as soon as it is known."""

from __future__ import annotations

import sys
import textwrap
from collections.abc import Sequence

from rich.cells import cell_len

from .._stress import Failed, Hint, NotJudged, Passed, Rejected
from .._wording import excerpt, printable
from .terminal import Line, line_width

_LONGEST_CAUSE = 200
_BESIDE_A_NAME = 45  # columns that a terminal keeps for the rest of a row


class Summary:
    """On a terminal, a long name goes above its row, and a long cause below it."""

    def __init__(self, paths: Sequence[str]) -> None:
        self._width = line_width(piped=sys.maxsize)
        widths = (cell_len(printable(path)) for path in paths)
        fitting = [each for each in widths if each <= self._width - _BESIDE_A_NAME]
        self._name_width = max([len("file"), *fitting])

    def headings(self) -> list[Line]:
        return self._lines("file", "verdict", "time or case", "cause", "bold")

    def row(self, path: str, result: Passed | Failed | Rejected | NotJudged) -> list[Line]:
        if isinstance(result, Passed):
            warning = f"warning: {result.warnings[0]}" if result.warnings else ""
            style = "yellow" if warning else "green"
            return self._lines(path, "AC", f"{result.slowest:.2f} s", warning, style)
        if isinstance(result, NotJudged):
            return self._lines(path, "none", "", result.reason, "yellow")
        if isinstance(result, Rejected):
            return self._lines(path, "CE", "", _cause(result.hints) or result.message, "red")
        number, name, verdict, reason = result.case
        cause = _cause(result.hints) or result.finding or result.exception or reason
        if verdict in ("TLE", "MLE"):
            cause = f"{name}: {cause}"
        return self._lines(path, verdict, f"case {number}", cause, "red")

    def _lines(self, path: str, verdict: str, where: str, cause: str, style: str) -> list[Line]:
        name, cause = printable(path), excerpt(cause, _LONGEST_CAUSE)
        above, name = ([name], "") if cell_len(name) > self._name_width else ([], name)
        row = f"{name}{' ' * (self._name_width - cell_len(name))}  {verdict:7}  {where:12}  "
        if cell_len(row + cause) <= self._width:
            lines = [*above, row + cause]
        else:
            below = textwrap.wrap(cause, max(self._width - 4, 1), break_on_hyphens=False)
            lines = [*above, row, *(f"    {line}" for line in below)]
        return [(line.rstrip(), style) for line in lines]


def _cause(hints: Sequence[Hint]) -> str:
    more = f" (and {len(hints) - 1} more)" if len(hints) > 1 else ""
    return f"it {hints[0].fault}{more}" if hints else ""
