"""Try edits, tier by tier. If one only helps, search on from it, and come back if that fails."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass, field
from typing import NamedTuple

from ..diagnosing.diagnosis import Diagnosis
from ..results import Fix, NoFix
from ..running.trial import Trial
from .edit import UNCHANGED, Edit, joined
from .losses import Losses
from .order import Order
from .score import RIGHT, Score, Scorer
from .verifier import Verifier

_MOST_STEPS = 3


class _Scored(NamedTuple):
    edit: Edit
    score: Score


@dataclass
class Search:
    order: Order
    verifier: Verifier
    losses: Losses
    out_of_time: Callable[[], bool]
    _tried: int = 0
    _verified: set[Edit] = field(default_factory=set)
    _fixes: list[Fix] = field(default_factory=list)

    def run(self, scorer: Scorer, diagnosis: Diagnosis) -> Fix | NoFix:
        self._search(scorer, diagnosis, step=1)
        if self._fixes:
            return min(self._fixes, key=lambda fix: fix.has_undefined_behaviour)
        return NoFix(self._tried, self.out_of_time())

    @property
    def _is_over(self) -> bool:
        return bool(self._fixes) or self.out_of_time()

    def _search(self, scorer: Scorer, diagnosis: Diagnosis, step: int) -> None:
        """Try edits on top of the scorer's base."""
        # At the last step, an edit that only helps is of no use.
        best = no_edit = _Scored(UNCHANGED, scorer.score if step < _MOST_STEPS else RIGHT)
        for tier in self.order.tiers(diagnosis):
            best = self._best_of(tier, scorer, best)
            if best.edit in tier and len(best.edit.parts) > 2 and not self._is_over:
                # It changes many places, and one of them may have been right.
                best = self._best_of(_with_a_part_less(best.edit), scorer, best)
            # Many wrong edits help a little, but so does the repair of one mistake of several.
            has_fewer_failures = best.score.failures < no_edit.score.failures
            is_one_of_several = has_fewer_failures and diagnosis.cause.witnesses
            if best.score.halves(no_edit.score) or is_one_of_several:
                self._go_on_from(best.edit, scorer, step)
                best = no_edit
            if self._is_over:
                return
        if best != no_edit:
            self._go_on_from(best.edit, scorer, step)

    def _go_on_from(self, edit: Edit, scorer: Scorer, step: int) -> None:
        if self._is_over:
            return
        base = scorer.base + edit
        with self.losses.recorded_for(edit):
            diagnosis = self.verifier.diagnosis(base)
            if diagnosis and (further := scorer.moved_to(base, diagnosis.screening_inputs)):
                self._search(further, diagnosis, step + 1)

    def _best_of(self, tier: list[Edit], scorer: Scorer, best: _Scored) -> _Scored:
        """Of these edits and the best so far. Each that seems right is verified."""
        edits = [edit for edit in tier if not edit.clashes(scorer.base)]
        with closing(scorer.scores(edits, best.score)) as scores:
            for done, (edit, score) in enumerate(scores, 1):
                self._tried += 1
                self.verifier.progress("trying edits", done, len(edits))
                if score == RIGHT:
                    with self.losses.recorded_for(edit):
                        self._verify(scorer.base + edit, scorer)
                if score is not None and score < best.score:
                    best = _Scored(edit, score)
                # After a fix with undefined behaviour, the rest of the tier may hold a sound one.
                if self.out_of_time() or any(
                    not fix.has_undefined_behaviour for fix in self._fixes
                ):
                    break
        return best

    def _verify(self, edit: Edit, scorer: Scorer) -> None:
        """A failure can show that a part was needed after all, so it is trimmed again."""
        while (trimmed := scorer.trimmed(edit)) not in self._verified:
            self._verified.add(trimmed)
            outcome = self.verifier.verify(trimmed, scorer.own_files)
            if isinstance(outcome, Fix):
                self._fixes.append(outcome)
                return
            if isinstance(outcome, Trial):
                scorer.add_input(outcome)


def _with_a_part_less(edit: Edit) -> list[Edit]:
    return [joined(part for part in edit.parts if part != left_out) for left_out in edit.parts]
