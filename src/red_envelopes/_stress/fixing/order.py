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
from .kinds import OF_PYTHON, RARE, USUAL
from .twins import Twins

_LIKELIEST = 60
_MOST_PAIRED = 32
_RANKS = re.compile(
    r"""(?x) push | insert | erase | append | add\b | sort | compar | return | pair
    | top | peek | begin | pop | second | \[[01]\]    # the best is read, as in heap[0][1]
    | [=(,{] - [A-Za-z_]                             # a key is turned round, as in (w,-d)"""
)


class Order:
    def __init__(self, code: Code, shares_a_build: Callable[[Edit], bool]) -> None:
        self._code = code
        self.topics: dict[Edit, set[Topic]] = defaultdict(set)  # that point to each edit
        self._usual: list[Edit] = []
        self._rare: list[Edit] = []
        self._built_alone: list[Edit] = []  # usual ones; no rare one is worth a build of its own
        kinds = OF_PYTHON if code.syntax.is_script else []
        self._of_python = [edit for kind in kinds for edit in kind.edits(code) if edit.replacements]
        twins = Twins(code)
        for kind in USUAL + RARE:
            edits = [edit for edit in dict.fromkeys(kind.edits(code)) if edit.replacements]
            shared = [edit for edit in edits if shares_a_build(edit)]
            alone = [edit for edit in edits if not shares_a_build(edit) and kind in USUAL]
            together = twins.of(shared)
            if kind in USUAL:
                self._usual += together + shared
            else:  # twins can also rename a variable throughout, which a fix should not show
                self._rare += shared + together
            self._built_alone += alone
            for edit in together + shared + alone:
                self.topics[edit].update(kind.topics)

    def tiers(self, diagnosis: Diagnosis) -> Iterator[list[Edit]]:
        """The likeliest edits, the likely ones that share a build, the usual ones and the rest."""
        pairs = self._pairs() if "ranking" in diagnosis.cause.topics else []
        likely, costly = self._likely(diagnosis), {*self._built_alone}
        likeliest = self._of_python + likely[:_LIKELIEST]
        cheap = [edit for edit in likely if edit not in costly or not diagnosis.smallest.is_small]
        seen: set[Edit] = set()
        for tier in likeliest, cheap, likely + self._usual + pairs, self._rare + self._built_alone:
            yield [edit for edit in dict.fromkeys(tier) if edit not in seen]
            seen.update(tier)

    def _likely(self, diagnosis: Diagnosis) -> list[Edit]:
        """Those on a topic of the diagnosis, or on a line at which the program went wrong."""
        topics, lines = {*diagnosis.cause.topics}, self._lines_at_fault(diagnosis)
        if lines:
            is_overflow = re.search("integer overflow|left shift", diagnosis.finding or "")
            topics |= {"width", "infinity"} if is_overflow else {"sizes"}
        # A build takes longer than a run on a small input, but not than one on a large input.
        if diagnosis.smallest.is_small:
            edits = self._usual + self._rare + self._built_alone
        else:
            edits = self._built_alone + self._usual + self._rare
        return [edit for edit in edits if self.topics[edit] & topics or self._lines(edit) & lines]

    def _pairs(self) -> list[Edit]:
        """A key gets its sign in one place and loses it in another, so neither edit helps alone."""
        statements = [*self._statements_that_rank()]
        ranking = (
            edit
            for edit in dict.fromkeys(self._usual)
            if "ranking" in self.topics[edit] and len(edit.parts) == 1
            if any(min(edit).start in span for span in statements)
        )
        pairs = combinations(islice(ranking, _MOST_PAIRED), 2)
        return [one + other for one, other in pairs if not one.clashes(other)]

    def _statements_that_rank(self) -> Iterator[range]:
        compact = self._code.compact
        for statement in re.finditer(r"[^;\n]+[;\n]", compact.text):
            if _RANKS.search(statement[0]):
                yield range(*compact.span(statement))

    def _lines(self, edit: Edit) -> set[int]:
        return {self._code.line_at(replacement.start) for replacement in edit}

    def _lines_at_fault(self, diagnosis: Diagnosis) -> set[int]:
        """Those of a finding or a traceback: a.cpp:7, or "a.py", line 7."""
        said = f"{diagnosis.finding}\n{diagnosis.smallest.run.stderr}"
        return set(map(int, re.findall(rf'{re.escape(self._code.name)}(?::|", line )(\d+)', said)))
