"""What the row of each submission says."""

from __future__ import annotations

from collections.abc import Generator, Sequence
from contextlib import closing
from typing import NamedTuple

from .._cases.case import Progress
from .._stress import CompileErrorReport, Failed, NotJudged, Outcome, Passed, Request
from .judging import Results
from .roster import Lack, Submission
from .several_files import Programs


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
        return faults or result.finding or result.exception or result.case.reason


def rows_of(
    roster: Sequence[Submission], request: Request, progress: Progress
) -> Generator[Row, None, None]:
    """Each as soon as it is known. Close it to clean up early."""
    with closing(Results(roster, request._replace(find_fix=False), progress)) as results:
        programs, is_stopped = Programs(roster, results), False
        for submission in roster:
            if isinstance(submission.work, Lack):
                yield Row(submission, submission.work)
                continue
            first, *others = results.labels[submission.digest]
            try:
                result = programs.incomplete(submission) or results.of(submission)
            except KeyboardInterrupt:  # a later one may have been finished before it
                is_stopped = True
                continue
            results.forget(submission)
            assert isinstance(result, Outcome | NotJudged)
            yield Row(submission, result, others if submission.label == first else [first])
    if is_stopped:
        raise KeyboardInterrupt
