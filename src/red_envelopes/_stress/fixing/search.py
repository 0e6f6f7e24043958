"""Try edits, tier by tier. If one only helps, keep it and search again from there."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import closing
from dataclasses import dataclass, field

from ..diagnosing.diagnosis import Diagnosis
from ..results import Fix, NoFix
from ..running.trial import Trial
from .check import Checker
from .edit import UNCHANGED, Edit
from .order import Order
from .score import RIGHT, Score, Scorer

_MOST_STEPS = 3


@dataclass
class Search:
    order: Order
    scorer: Scorer
    checker: Checker
    out_of_time: Callable[[], bool]
    _tried: int = 0
    _checked: set[Edit] = field(default_factory=set)
    _fix: Fix | None = None

    def run(self, diagnosis: Diagnosis) -> Fix | NoFix:
        best = self._step(UNCHANGED, diagnosis)
        for _ in range(_MOST_STEPS - 1):
            is_over = self._fix or self.out_of_time()
            if not best or is_over or not (again := self.checker.diagnosis(best)):
                break
            best = self._step(best, again)
        return self._fix or NoFix(self._tried, self.out_of_time())

    def _step(self, base: Edit, diagnosis: Diagnosis) -> Edit | None:
        """Try edits on top of `base`. Returns it with the one that helps most, if any does."""
        if not (start := self.scorer.start_from(base, diagnosis.smallest.text)):
            return None
        best, lowest, crashes = None, start, diagnosis.smallest.verdict == "RE"
        for tier in self.order.tiers(diagnosis):
            fitting = [edit for edit in tier if not edit.clashes(base)]
            for edit, score in self._helpful(fitting, lowest):
                if score == RIGHT:
                    self._check(base + edit)
                if self._fix and not self._fix.is_lucky:
                    return None
                if score < lowest:
                    best, lowest = base + edit, score
            # Many wrong edits avoid a crash or help on a few inputs, but few halve the failures.
            now, before = (lowest.wrong, start.wrong) if crashes else (sum(lowest), sum(start))
            if self._fix or self.out_of_time() or 2 * now < before:
                break
        return best

    def _helpful(self, edits: list[Edit], bound: Score) -> Iterator[tuple[Edit, Score]]:
        with closing(self.scorer.scores(edits, bound)) as scores:
            for done, (edit, score) in enumerate(scores, 1):
                self._tried += 1
                self.checker.progress("trying edits", done, len(edits))
                if score:
                    yield edit, score
                if self.out_of_time():
                    break

    def _check(self, edit: Edit) -> None:
        """A failure can show that a part was needed after all, so it is trimmed again."""
        while (trimmed := self.scorer.trimmed(edit)) not in self._checked:
            self._checked.add(trimmed)
            if isinstance(outcome := self.checker.check(trimmed), Trial):
                self.scorer.add_input(outcome)
            elif outcome:
                self._fix = self._fix if self._fix and outcome.is_lucky else outcome
                return
