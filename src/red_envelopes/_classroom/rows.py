"""The result of each submission. Equal sources are judged once."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Generator, Sequence
from contextlib import closing
from pathlib import PurePath
from typing import Any, NamedTuple

from .._cases.case import Progress
from .._stress import (
    CompileErrorReport,
    Failed,
    NotJudged,
    Outcome,
    Passed,
    Request,
    UsersFile,
    stress_each,
)
from .roster import Lack, Submission


class Row(NamedTuple):
    submission: Submission
    result: Outcome | NotJudged | Lack
    equals: Sequence[str] = ()  # labels: the first equal source has all others, and they have it

    @property
    def verdict(self) -> str:
        if isinstance(self.result, Failed):
            return self.result.case.verdict
        return {Passed: "AC", CompileErrorReport: "CE"}.get(type(self.result), "none")

    @property
    def case(self) -> int | None:
        """The first that it fails."""
        return self.result.case.number if isinstance(self.result, Failed) else None

    @property
    def groups(self) -> Sequence[str] | None:
        """Those that it passes, if it was judged on our cases."""
        return self.result.groups if isinstance(self.result, Outcome) else None

    @property
    def cause(self) -> str:
        notes = self.result.notes if isinstance(self.result, Outcome) else ()
        said = [self._fault, *(f"note: {note.removesuffix('.')}" for note in notes)]
        return "; ".join(filter(None, said))

    @property
    def _fault(self) -> str:
        result = self.result
        if isinstance(result, Passed):
            note = "note: the build with checks did not run" if result.unchecked else ""
            return f"warning: {result.warnings[0]}" if result.warnings else note
        if isinstance(result, (NotJudged, Lack)):
            return result.reason if isinstance(result, NotJudged) else str(result)
        faults = "; ".join(f"it {hint.fault}" for hint in result.hints)
        if isinstance(result, CompileErrorReport):
            return faults or result.message
        cause = faults or result.finding or result.exception or result.case.reason
        if self.verdict in ("TLE", "MLE"):
            return f"{cause} (on the case that is named '{result.case.name}')"
        return cause


def rows_of(
    roster: Sequence[Submission], request: Request, progress: Progress
) -> Generator[Row, None, None]:
    """Each as soon as it is known. Close it to clean up early."""
    labels, files = defaultdict(list), dict[str, UsersFile]()
    for label, _, work, _, digest in roster:
        if isinstance(work, UsersFile):
            labels[digest].append(label)
            # No report may show the name of another's file, so they share a stand-in.
            stand_in = digest[:12] + PurePath(work.path).suffix
            files[digest] = files[digest]._replace(name=stand_in) if digest in files else work
    # The coach's folders mean nothing to a student.
    cases = [case._replace(name=PurePath(case.name).name) for case in request.own_cases]
    titled = {labels[digest][0]: file for digest, file in files.items()}
    known: dict[str, Outcome | NotJudged] = {}  # until the last equal source has its row
    with closing(stress_each(titled, request._replace(own_cases=cases), progress)) as results:
        for submission in roster:
            label, _, work, _, digest = submission
            if isinstance(work, Lack):
                yield Row(submission, work)
                continue
            first, *others = equal = labels[digest]
            if label == first:
                known[digest] = next(results)
            result = known.pop(digest) if label == equal[-1] else known[digest]
            result = _renamed(result, files[digest].name, work.name)
            yield Row(submission, result, others if label == first else [first])


def _renamed(value: Any, old: str, new: str) -> Any:
    """In every string of a result."""
    if isinstance(value, (list, tuple)):
        return getattr(value, "_make", type(value))(_renamed(each, old, new) for each in value)
    return value.replace(old, new) if isinstance(value, str) else value
