"""A row for each source, and the one that stands for its student."""

from __future__ import annotations

import os
from collections.abc import Generator, Sequence
from contextlib import closing
from typing import NamedTuple

from .._cases.case import Progress
from .._stress import (
    CompileErrorReport,
    Failed,
    Hint,
    NotJudged,
    Outcome,
    Passed,
    Request,
    UsersFile,
    stress_each,
)
from .students import Student


class Row(NamedTuple):
    verdict: str
    cause: str
    path: str = ""
    case: int | None = None  # the first that it fails
    seconds: float | None = None  # of its slowest case, if it passes


class Judged(NamedTuple):
    source: UsersFile
    result: Outcome | NotJudged

    @property
    def row(self) -> Row:
        path, result = self.source.path, self.result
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
            cause = f"{cause} (on the case that is named '{case.name}')"
        return Row(case.verdict, cause, path, case.number)


class Standing(NamedTuple):
    student: Student
    judged: list[Judged]  # the source that got furthest comes first

    @property
    def row(self) -> Row:
        """That of the first source. If the others disagree, it says so."""
        if not self.judged:
            return Row("none", str(self.student.lack))
        best, *others = self.judged
        if all(other.row.verdict == best.row.verdict for other in others):
            return best.row
        named = ", ".join(f"{other.source.name} ({other.row.verdict})" for other in others)
        causes = filter(None, [best.row.cause, f"other sources: {named}"])
        return best.row._replace(cause="; ".join(causes))


def standings_of(
    students: Sequence[Student], request: Request, progress: Progress
) -> Generator[Standing, None, None]:
    """Each as soon as it is known. Close it to clean up early."""
    sources = [source for student in students for source in student.sources]
    # The coach's folders mean nothing to a student.
    cases = [case._replace(name=os.path.basename(case.name)) for case in request.own_cases]
    with closing(stress_each(sources, request._replace(own_cases=cases), progress)) as results:
        for student in students:
            yield standing_of(student, [*map(Judged, student.sources, results)])


def standing_of(student: Student, judged: list[Judged]) -> Standing:
    return Standing(student, sorted(judged, key=_reach, reverse=True))


def _reach(judged: Judged) -> tuple[int, ...]:
    """A source that was not judged might have passed. One that reads no input may be a helper."""
    result = judged.result
    if isinstance(result, Failed) and result.has_ignored_input:
        return 0, result.case.verdict != "WA"  # a solution can crash before it reads
    if isinstance(result, Failed):
        return 2, result.case.number, result.has_answered
    return ({"CE": 1, "none": 3, "AC": 4}[judged.row.verdict],)


def _cause(hints: Sequence[Hint]) -> str:
    more = f" (and {len(hints) - 1} more)" if len(hints) > 1 else ""
    return f"it {hints[0].fault}{more}" if hints else ""
