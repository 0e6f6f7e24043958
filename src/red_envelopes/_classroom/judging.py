"""The result of each source of a class. Equal sources are judged once."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from pathlib import PurePath
from typing import Any

from .._cases.case import Progress
from .._stress import NotJudged, Request, Result, UsersFile, stress_each
from .roster import Submission


class Results:
    """Of the sources of these submissions. They are judged in order, as far as is asked."""

    def __init__(self, roster: Sequence[Submission], request: Request, progress: Progress) -> None:
        self.labels: dict[str, list[str]] = defaultdict(list)  # by digest
        self._files = files = dict[str, UsersFile]()
        for label, _, work, _, digest, *_ in roster:
            if isinstance(work, UsersFile):
                self.labels[digest].append(label)
                # No report may show the name of another's file, so they share a stand-in.
                stand_in = digest[:12] + PurePath(work.path).suffix
                files[digest] = files[digest]._replace(name=stand_in) if digest in files else work
        # The coach's folders mean nothing to a student.
        cases = [case._replace(name=PurePath(case.name).name) for case in request.own_cases]
        titled = {self.labels[digest][0]: file for digest, file in files.items()}
        self._coming = stress_each(titled, request._replace(own_cases=cases), progress)
        self._digests, self._known = iter(files), dict[str, Result | NotJudged | None]()

    def of(self, submission: Submission) -> Result | NotJudged:
        _, _, work, _, digest, *_ = submission
        assert isinstance(work, UsersFile)
        while digest not in self._known:
            self._known[next(self._digests)] = next(self._coming, None)
        if self._known[digest] is None:
            raise KeyboardInterrupt
        result: Result | NotJudged = _renamed(
            self._known[digest], self._files[digest].name, work.name
        )
        return result

    def forget(self, submission: Submission) -> None:
        """So that a large class needs no more memory than a small one."""
        if self.labels[submission.digest][-1] == submission.label:
            self._known.pop(submission.digest, None)

    def close(self) -> None:
        self._coming.close()


def _renamed(value: Any, old: str, new: str) -> Any:
    """In every string of a result."""
    if isinstance(value, (list, tuple)):
        return getattr(value, "_make", type(value))(_renamed(each, old, new) for each in value)
    return value.replace(old, new) if isinstance(value, str) else value
