"""Search in rounds. In each, the edit that helps most is kept, and the next step adds to it.

No step goes further down the tiers than its round allows, which saves time for the later steps.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass, field
from typing import NamedTuple

from ..diagnosing.diagnosis import Diagnosis
from ..results import Fix, NoFix
from ..running.trial import Trial
from .edit import UNCHANGED, Edit
from .losses import Losses
from .order import Order
from .score import RIGHT, Score, Scorer
from .verifier import Verifier

_MOST_STEPS = 3
_REPAIRS, _USUAL, _ALL = 1, 3, 4  # counts of tiers


class _Scored(NamedTuple):
    edit: Edit
    score: Score


_ONLY_A_FIX = _Scored(UNCHANGED, RIGHT)  # as the best so far: no edit that only helps beats it


@dataclass
class _Base:
    """An edit on top of which others are tried, and how far that has come."""

    scorer: Scorer
    tiers: list[list[Edit]]
    best: _Scored  # UNCHANGED, until an edit helps
    tiers_tried: int = 0


@dataclass
class Search:
    order: Order
    verifier: Verifier
    losses: Losses
    out_of_time: Callable[[], bool]
    _tried: int = 0
    _bases: dict[Edit, _Base | None] = field(default_factory=dict)
    _verified: set[Edit] = field(default_factory=set)
    _fixes: list[Fix] = field(default_factory=list)

    def run(self, scorer: Scorer, diagnosis: Diagnosis) -> Fix | NoFix:
        start = self._base(scorer, diagnosis)
        if diagnosis.cause.mistakes > 1:
            self._search(start, _REPAIRS, _MOST_STEPS)
        self._try_tiers(start, _USUAL)
        if 2 * start.best.score.failures > scorer.score.failures:
            # Many wrong edits help a little, so every single edit comes before we build on one.
            self._try_tiers(start, _ALL)
        self._search(start, _USUAL, _MOST_STEPS)
        self._search(start, _ALL, _MOST_STEPS)
        if self._fixes:
            return min(self._fixes, key=lambda fix: fix.has_undefined_behaviour)
        return NoFix(self._tried, self.out_of_time())

    @property
    def _is_over(self) -> bool:
        return bool(self._fixes) or self.out_of_time()

    def _search(self, base: _Base, tiers: int, steps: int) -> None:
        if steps == 1:
            base.best = _ONLY_A_FIX
        self._try_tiers(base, tiers)
        if base.best.edit != UNCHANGED and not self._is_over and (further := self._after(base)):
            self._search(further, tiers, steps - 1)

    def _try_tiers(self, base: _Base, tiers: int) -> None:
        for tier in base.tiers[base.tiers_tried : tiers]:
            base.best = self._best_of(tier, base.scorer, base.best)
            base.tiers_tried += 1

    def _after(self, base: _Base) -> _Base | None:
        """The base with its best edit, if that still fails."""
        if (edit := base.scorer.base + base.best.edit) not in self._bases:
            self._bases[edit] = None
            with self.losses.recorded_for(edit):
                diagnosis = self.verifier.diagnosis(edit)
                if diagnosis and (scorer := base.scorer.moved_to(edit, diagnosis.screening_inputs)):
                    self._bases[edit] = self._base(scorer, diagnosis)
        return self._bases[edit]

    def _base(self, scorer: Scorer, diagnosis: Diagnosis) -> _Base:
        return _Base(scorer, [*self.order.tiers(diagnosis)], _Scored(UNCHANGED, scorer.score))

    def _best_of(self, tier: list[Edit], scorer: Scorer, best: _Scored) -> _Scored:
        """Of these edits and the best so far. Each that seems right is verified."""
        if self._is_over:
            return best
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
                has_sound_fix = any(not fix.has_undefined_behaviour for fix in self._fixes)
                if has_sound_fix or self.out_of_time():
                    break
        return best

    def _verify(self, edit: Edit, scorer: Scorer) -> None:
        """A failure can show that a part was needed after all, so it is trimmed again."""
        while (trimmed := scorer.trimmed(edit)) not in self._verified:
            self._verified.add(trimmed)
            outcome = self.verifier.verify(trimmed)
            if isinstance(outcome, Fix):
                self._fixes.append(outcome)
                return
            if isinstance(outcome, Trial):
                scorer.add_input(outcome)
