"""Search in rounds. In each, the edit that helps most is kept, and the next step adds to it.

No step goes further down the tiers than its round allows, which saves time for the later steps.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass, field

from ..diagnosing.diagnosis import Diagnosis
from ..results import Fix, NoFix
from ..running.trial import Trial
from .edit import Edit
from .losses import Losses
from .order import Order, Tier
from .penalty import RIGHT, Penalty, Tester
from .verifier import Verifier

_MOST_STEPS = 3


@dataclass
class _Base:
    """An edit on top of which others are tried, and how far that has come."""

    tester: Tester
    untried: dict[Tier, list[Edit]]
    to_beat: Penalty  # by an edit that is to count as a help
    best: Edit | None = None  # that has helped most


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

    def run(self, tester: Tester, diagnosis: Diagnosis) -> Fix | NoFix:
        start = self._base(tester, diagnosis)
        if diagnosis.cause.mistakes > 1:
            self._search(start, Tier.REPAIRS, _MOST_STEPS)
        self._try_tiers(start, Tier.USUAL)
        if 2 * start.to_beat.failures > tester.penalty.failures:
            # Many wrong edits help a little, so every single edit comes before we build on one.
            self._try_tiers(start, Tier.RARE)
        self._search(start, Tier.USUAL, _MOST_STEPS)
        self._search(start, Tier.RARE, _MOST_STEPS)
        if self._fixes:
            return min(self._fixes, key=lambda fix: fix.has_undefined_behaviour)
        return NoFix(self._tried, self.out_of_time())

    @property
    def _is_over(self) -> bool:
        return bool(self._fixes) or self.out_of_time()

    def _search(self, base: _Base, last_tier: Tier, steps: int) -> None:
        if steps == 1:  # the last step must make it right
            base.to_beat, base.best = RIGHT, None
        self._try_tiers(base, last_tier)
        if base.best and not self._is_over and (further := self._after(base.tester, base.best)):
            self._search(further, last_tier, steps - 1)

    def _try_tiers(self, base: _Base, last_tier: Tier) -> None:
        for tier in [each for each in base.untried if each <= last_tier]:
            self._try(base.untried.pop(tier), base)

    def _after(self, before: Tester, best: Edit) -> _Base | None:
        """A base with its best edit, if that still fails."""
        if (edit := before.base + best) not in self._bases:
            self._bases[edit] = None
            with self.losses.recorded_for(edit):
                diagnosis = self.verifier.diagnosis(edit)
                if diagnosis and (tester := before.moved_to(edit, diagnosis.screening_inputs)):
                    self._bases[edit] = self._base(tester, diagnosis)
        return self._bases[edit]

    def _base(self, tester: Tester, diagnosis: Diagnosis) -> _Base:
        return _Base(tester, self.order.tiers(diagnosis), tester.penalty)

    def _try(self, tier: list[Edit], base: _Base) -> None:
        """Each edit that seems right is verified."""
        if self._is_over:
            return
        tester = base.tester
        edits = [edit for edit in tier if not edit.clashes(tester.base)]
        with closing(tester.penalties(edits, base.to_beat)) as penalties:
            for done, (edit, penalty) in enumerate(penalties, 1):
                self._tried += 1
                self.verifier.progress("trying edits", done, len(edits))
                if penalty == RIGHT:
                    with self.losses.recorded_for(edit):
                        self._verify(tester.base + edit, tester)
                if penalty is not None and penalty < base.to_beat:
                    base.to_beat, base.best = penalty, edit
                # After a fix with undefined behaviour, the rest of the tier may hold a sound one.
                has_sound_fix = any(not fix.has_undefined_behaviour for fix in self._fixes)
                if has_sound_fix or self.out_of_time():
                    break

    def _verify(self, edit: Edit, tester: Tester) -> None:
        """A failure can show that a part was needed after all, so it is trimmed again."""
        while (trimmed := tester.trimmed(edit)) not in self._verified:
            self._verified.add(trimmed)
            outcome = self.verifier.verify(trimmed)
            if isinstance(outcome, Fix):
                self._fixes.append(outcome)
                return
            if isinstance(outcome, Trial):
                tester.add_input(outcome)
