"""A class in one table. Each row is printed as soon as it is known."""

from __future__ import annotations

import sys
from collections.abc import Iterator, Sequence

from rich.cells import cell_len

from .._cases.groups import GROUPS
from .._classroom import Lack, Row, Submission, Tally
from .._stress import Passed
from .._terminal_text import excerpt
from . import counted
from .terminal import BLANK, Line, line_width, wrapped

_LONGEST_CAUSE = 300
_BESIDE_A_NAME = 60  # columns that a terminal keeps for the rest of a row
_NARROWEST_CAUSE = 10
_MOST_CAUSES = 3


def first_line(roster: Sequence[Submission]) -> Line:
    sources = sum(not isinstance(each.work, Lack) for each in roster)
    return f"We found {counted(sources, 'source')}.", ""


def commonest_causes(tally: Tally) -> Iterator[Line]:
    if causes := [each for each in tally.causes[:_MOST_CAUSES] if len(each[1].labels) > 1]:
        yield from (BLANK, ("What the class got wrong most often:", "bold"))
        yield from ((f"{counted(len(it.labels), 'source')}: {words}", "") for words, it in causes)


def last_line(tally: Tally) -> Line:
    total, passed, unjudged = tally.verdicts.total(), tally.verdicts["AC"], tally.verdicts["none"]
    parts = [f"{passed} of {total} passed"]
    if failed := total - passed - unjudged:
        parts.append(f"{failed} failed")
    if unjudged:
        parts.append(f"{unjudged} {'was' if unjudged == 1 else 'were'} not judged")
    *first, last = parts
    line = f"{', '.join(first)}, and {last}." if first else f"{last}."
    lacking = f" There was no source in {counted(tally.lacking, 'other row')}."
    return line + lacking if tally.lacking else line, "bold"


class Summary:
    """On a terminal, a long label goes above its row, and a long cause wraps in its column."""

    def __init__(self, roster: Sequence[Submission]) -> None:
        self._width = line_width(piped=sys.maxsize)
        widths = (cell_len(each.label) for each in roster)
        fitting = [each for each in widths if each <= self._width - _BESIDE_A_NAME]
        self._name_width = max([len("student"), *fitting])

    def headings(self) -> list[Line]:
        return self._lines("student", "verdict  score  time or case", "cause", "bold")

    def lines(self, row: Row) -> list[Line]:
        where = f"case {row.case}" if row.case else ""
        style = "yellow" if row.verdict == "none" else "red"
        if isinstance(row.result, Passed):
            where, style = f"{row.result.slowest:.2f} s", "yellow" if row.cause else "green"
        score = "" if row.groups is None else f"{len(row.groups)}/{len(GROUPS)}"
        middle = f"{row.verdict:7}  {score:5}  {where:12}"
        return self._lines(row.submission.label, middle, row.cause, style)

    def _lines(self, name: str, middle: str, cause: str, style: str) -> list[Line]:
        above, name = ([name], "") if cell_len(name) > self._name_width else ([], name)
        start = f"{name}{' ' * (self._name_width - cell_len(name))}  {middle}  "
        room = max(self._width - cell_len(start), _NARROWEST_CAUSE)
        first, *rest = wrapped(excerpt(cause, _LONGEST_CAUSE), room)
        lines = [*above, start + first, *(" " * cell_len(start) + line for line in rest)]
        return [(line.rstrip(), style) for line in lines]
