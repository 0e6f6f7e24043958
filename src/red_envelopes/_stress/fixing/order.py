"""Which edits are tried first. Within a tier they go by their kind, and then by their place."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import combinations, islice

from ..code.tokens import Code
from ..diagnosing.diagnosis import Diagnosis
from ..diagnosing.topics import Topic
from .edit import Edit
from .kinds import RARE, USUAL

_MOST_PAIRED = 32
_RANKING_LINE = re.compile(
    r"""(?x) push | insert | erase | append | add\b | sort | compar | return | pair
    | top | peek | begin | heap | second | \[0\]\[    # the best is read, as in heap[0][1]"""
)


class Order:
    def __init__(self, code: Code, shares_a_build: Callable[[Edit], bool]) -> None:
        self._code, self._shares_a_build = code, shares_a_build
        self.singles: dict[Edit, set[Topic]] = defaultdict(set)
        for kind in USUAL + RARE:
            for edit in kind.edits(code):
                if edit.replacements and (kind in USUAL or shares_a_build(edit)):
                    self.singles[edit].update(kind.topics)
        usual = (edit for kind in USUAL for edit in kind.edits(code) if edit.replacements)
        self._usual = [*dict.fromkeys(filter(shares_a_build, usual))]

    def tiers(self, diagnosis: Diagnosis) -> Iterator[list[Edit]]:
        """The likely edits, the usual ones, pairs for a wrong ranking, and the rare ones."""
        topics = {*diagnosis.cause.topics}
        if lines := self._lines_at_fault(diagnosis):
            is_overflow = re.search("integer overflow|left shift", diagnosis.finding or "")
            topics |= {"width", "infinity"} if is_overflow else {"sizes"}
        likely = [e for e, its in self.singles.items() if its & topics or self._line(e) in lines]
        # A build takes longer than a run on a small input, but not than one on a large input.
        likely.sort(key=lambda edit: self._shares_a_build(edit) != diagnosis.smallest.is_small)
        rare = sorted(self.singles, key=self._shares_a_build, reverse=True)
        seen: set[Edit] = set()
        for tier in likely, self._usual, self._pairs() if "ranking" in topics else [], rare:
            yield [edit for edit in tier if edit not in seen]
            seen.update(tier)

    def _pairs(self) -> list[Edit]:
        """A key gets its sign in one place and loses it in another, so neither edit helps alone."""
        lines = self._code.used.split("\n")
        ranking = (edit for edit in self._usual if "ranking" in self.singles[edit])
        on_its_lines = (e for e in ranking if _RANKING_LINE.search(lines[self._line(e) - 1]))
        pairs = combinations(islice(on_its_lines, _MOST_PAIRED), 2)
        return [one + other for one, other in pairs if not one.clashes(other)]

    def _line(self, edit: Edit) -> int:
        return self._code.line_at(min(edit).start)

    def _lines_at_fault(self, diagnosis: Diagnosis) -> set[int]:
        """Those of a finding or a traceback: a.cpp:7, or "a.py", line 7."""
        said = f"{diagnosis.finding}\n{diagnosis.smallest.run.stderr}"
        return set(map(int, re.findall(rf'{re.escape(self._code.path)}(?::|", line )(\d+)', said)))
