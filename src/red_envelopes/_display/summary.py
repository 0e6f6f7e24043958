"""A class in one table. Each student's rows are printed as soon as they are known."""

from __future__ import annotations

import sys
from collections.abc import Collection, Iterable, Sequence
from math import inf
from typing import NamedTuple

from rich.cells import cell_len

from .._stress import CompileErrorReport, Hint, NotJudged, Outcome, Passed
from .._wording import excerpt, printable
from .terminal import Line, line_width, wrapped

_LONGEST_CAUSE = 300
_BESIDE_A_NAME = 55  # columns that a terminal keeps for the rest of a row
_NARROWEST_CAUSE = 10


class Row(NamedTuple):
    verdict: str
    cause: str
    path: str = ""
    case: int | None = None  # the first that it fails
    seconds: float | None = None  # of its slowest case, if it passes
    has_answered: bool = False  # on the case that it fails


def row_of(path: str, result: Outcome | NotJudged) -> Row:
    if isinstance(result, Passed):
        note = "note: the build with checks did not run" if result.unchecked else ""
        remark = f"warning: {result.warnings[0]}" if result.warnings else note
        return Row("AC", remark, path, seconds=result.slowest)
    if isinstance(result, NotJudged):
        return Row("none", result.reason, path)
    if isinstance(result, CompileErrorReport):
        return Row("CE", _cause(result.hints) or result.message, path)
    case = result.case
    cause = _cause(result.hints) or result.finding or result.exception or case.reason
    if case.verdict in ("TLE", "MLE"):
        cause = f"{case.name}: {cause}"
    return Row(case.verdict, cause, path, case.number, has_answered=result.has_answered)


def best_of(rows: Sequence[Row], lack: str) -> Row:
    """The source that passed, or else got furthest. One that was not judged might have passed."""

    def reach(row: Row) -> tuple[bool, float, bool]:
        case = inf if row.verdict == "none" else row.case or 0
        return row.verdict == "AC", case, row.has_answered

    return max(rows, key=reach, default=Row("none", lack))


def tally(verdicts: Sequence[str]) -> str:
    passed, unjudged = verdicts.count("AC"), verdicts.count("none")
    parts = [f"{passed} of {len(verdicts)} passed"]
    if failed := len(verdicts) - passed - unjudged:
        parts.append(f"{failed} failed")
    if unjudged:
        parts.append(f"{unjudged} {'was' if unjudged == 1 else 'were'} not judged")
    *first, last = parts
    return f"{', '.join(first)}, and {last}." if first else f"{last}."


class Summary:
    """On a terminal, a long name goes above its row, and a long cause wraps in its column."""

    def __init__(self, students: Iterable[tuple[str, Collection[str]]]) -> None:
        """Each is a name, with the names of their sources."""
        self._width = line_width(piped=sys.maxsize)
        names = []
        for name, files in students:
            names += [name, *(f"  {file}" for file in files if len(files) > 1)]
        widths = (cell_len(printable(name)) for name in names)
        fitting = [each for each in widths if each <= self._width - _BESIDE_A_NAME]
        self._name_width = max([len("student"), *fitting])

    def headings(self) -> list[Line]:
        return self._lines("student", "verdict", "time or case", "cause", "bold")

    def rows(self, name: str, best: Row, files: Sequence[tuple[str, Row]]) -> list[Line]:
        if len(files) <= 1:
            return self._row(name, best)
        below = (line for file, row in files for line in self._row(f"  {file}", row))
        return [*self._row(name, best._replace(cause="")), *below]

    def _row(self, name: str, row: Row) -> list[Line]:
        where = f"case {row.case}" if row.case else ""
        style = "yellow" if row.verdict == "none" else "red"
        if row.seconds is not None:
            where, style = f"{row.seconds:.2f} s", "yellow" if row.cause else "green"
        return self._lines(name, row.verdict, where, row.cause, style)

    def _lines(self, name: str, verdict: str, where: str, cause: str, style: str) -> list[Line]:
        name, cause = printable(name), excerpt(cause, _LONGEST_CAUSE)
        above, name = ([name], "") if cell_len(name) > self._name_width else ([], name)
        start = f"{name}{' ' * (self._name_width - cell_len(name))}  {verdict:7}  {where:12}  "
        first, *rest = wrapped(cause, max(self._width - cell_len(start), _NARROWEST_CAUSE))
        lines = [*above, start + first, *(" " * cell_len(start) + line for line in rest)]
        return [(line.rstrip(), style) for line in lines]


def _cause(hints: Sequence[Hint]) -> str:
    more = f" (and {len(hints) - 1} more)" if len(hints) > 1 else ""
    return f"it {hints[0].fault}{more}" if hints else ""
