"""A class in one table. Each student's rows are printed as soon as they are known."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Iterator

from rich.cells import cell_len

from .._classroom import Roster, Row, Standing, Student, Tally
from .._wording import excerpt, printable
from . import counted
from .terminal import Line, line_width, wrapped

_LONGEST_CAUSE = 300
_BESIDE_A_NAME = 55  # columns that a terminal keeps for the rest of a row
_NARROWEST_CAUSE = 10
_MOST_LEFT_OUT = 10  # that are named


def how_it_was_read(roster: Roster) -> Iterator[Line]:
    for (folder, system), students in roster.groups.items():
        way = f"as a download from {system}" if system else "with each file or folder as a student"
        sources = counted(sum(len(student.sources) for student in students), "source")
        counts = f"{counted(len(students), 'student')} and {sources}"
        yield f"We read '{printable(folder)}' {way}: {counts}.", ""
    if left_out := roster.left_out:
        more = " and more" if len(left_out) > _MOST_LEFT_OUT else ""
        names = printable(", ".join(left_out[:_MOST_LEFT_OUT]))
        yield f"We left out what is not a source beside the class: {names}{more}.", ""


def last_line(tally: Tally) -> Line:
    verdicts = tally.verdicts
    passed, unjudged = verdicts.count("AC"), verdicts.count("none")
    mixed = f" ({tally.mixed} with another source that fails)" if tally.mixed else ""
    parts = [f"{passed} of {len(verdicts)} passed{mixed}"]
    if failed := len(verdicts) - passed - unjudged:
        parts.append(f"{failed} failed")
    if unjudged:
        parts.append(f"{unjudged} {'was' if unjudged == 1 else 'were'} not judged")
    *first, last = parts
    return f"{', '.join(first)}, and {last}." if first else f"{last}.", "bold"


class Summary:
    """On a terminal, a long name goes above its row, and a long cause wraps in its column."""

    def __init__(self, students: Iterable[Student]) -> None:
        self._width = line_width(piped=sys.maxsize)
        names = []
        for name, sources, _ in students:
            names += [name, *(f"  {source.name}" for source in sources if len(sources) > 1)]
        widths = (cell_len(printable(name)) for name in names)
        fitting = [each for each in widths if each <= self._width - _BESIDE_A_NAME]
        self._name_width = max([len("student"), *fitting])

    def headings(self) -> list[Line]:
        return self._lines("student", "verdict", "time or case", "cause", "bold")

    def rows(self, standing: Standing) -> list[Line]:
        name, judged = standing.student.name, standing.judged
        if len(judged) <= 1:
            return self._row(name, standing.row)
        below = (line for each in judged for line in self._row(f"  {each.source.name}", each.row))
        return [*self._row(name, standing.row._replace(cause="")), *below]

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
