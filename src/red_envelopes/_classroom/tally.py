"""What the results of a class add up to. It keeps no report, so a large class needs no memory."""

from __future__ import annotations

import os
from collections import Counter, defaultdict
from dataclasses import dataclass, field

from .._stress import CompileErrorReport, Example, Failed
from .roster import Lack
from .rows import Row

_WITHOUT_A_HINT = {
    "CE": "does not compile",
    "WA": "gives a wrong answer, for a cause that we could not name",
    "RE": "crashes",
    "TLE": "is too slow",
    "MLE": "runs out of memory",
}


@dataclass
class SharedCause:
    labels: list[str] = field(default_factory=list)
    example: Example | None = None  # the smallest that shows this cause


class Tally:
    def __init__(self) -> None:
        self.verdicts: Counter[str] = Counter()  # of the sources
        self.lacking = 0  # entries with no source
        self._causes: dict[str, SharedCause] = defaultdict(SharedCause)
        self._files: dict[bool, str] = {}  # the first that is not in a zip, by whether it passes

    def add(self, row: Row) -> None:
        result = row.result
        if isinstance(result, Lack):
            self.lacking += 1
            return
        self.verdicts[row.verdict] += 1
        if os.path.isfile(row.submission.path):
            self._files.setdefault(row.verdict == "AC", row.submission.path)
        if isinstance(result, (Failed, CompileErrorReport)):
            kinds = [hint.kind or hint.fault for hint in result.hints]
            examples = result.examples if isinstance(result, Failed) else []
            for at, kind in enumerate(kinds or [_WITHOUT_A_HINT[row.verdict]]):
                cause = self._causes[f"it {kind}"]
                cause.labels.append(row.submission.label)
                shown = filter(None, [cause.example, *examples[at : at + 1]])
                cause.example = min(shown, key=lambda each: len(each.text), default=None)

    @property
    def causes(self) -> list[tuple[str, SharedCause]]:
        """The commonest first."""
        return sorted(self._causes.items(), key=lambda pair: -len(pair[1].labels))

    @property
    def all_sources_pass(self) -> bool:
        return self.verdicts.keys() == {"AC"}

    @property
    def example(self) -> str | None:
        """The path of the source that is most worth a look."""
        return self._files[min(self._files)] if self._files else None
