"""Build drafts of edits and score them, on all processors. No result depends on timing."""

from __future__ import annotations

from collections.abc import Generator, Sequence
from contextlib import closing
from functools import partial
from itertools import chain, combinations
from typing import NamedTuple

from ..diagnosing.diagnosis import Diagnosis
from ..running.parallel import PROCESSORS, in_order
from ..running.runner import Limits
from ..running.trial import Trial
from .batches import Drafts
from .edit import Edit, joined
from .order import Tier
from .score import RIGHT, Baseline, Draft, Score


class _Base(NamedTuple):
    baseline: Baseline
    flags: Sequence[str]  # with which a draft of it shows its failure


class Scorer:
    def __init__(self, drafts: Drafts, small_inputs: Sequence[bytes]) -> None:
        self._drafts, self._inputs = drafts, small_inputs
        self._bases: dict[Edit, _Base] = {}
        self._failed_checks: list[Trial] = []

    def add_base(self, base: Edit, diagnosis: Diagnosis) -> Score | None:
        """Its score, unless it cannot be built as a draft."""
        self._inputs = [*dict.fromkeys([diagnosis.smallest.text, *self._inputs])]
        score, limits = None, self._drafts.limits
        for flags in self._drafts.settings:
            if draft := self._drafts.alone(base, flags):
                runs = in_order(partial(_run, draft, limits), self._inputs, PROCESSORS)
                with closing(runs):
                    baseline = Baseline(runs, diagnosis.cause.mistakes, limits)
                self._bases[base], score = _Base(baseline, flags), baseline.score
                if score != RIGHT:
                    break
        return score

    def add_failed_check(self, trial: Trial) -> None:
        """From now on, an edit is right only if it passes this input too."""
        self._failed_checks.append(trial)

    def scores(
        self, base: Edit, tier: Tier, bound: Score
    ) -> Generator[tuple[Edit, Score | None], None, None]:
        """Each edit, with its score if that is right, or below the bound and all before it."""
        baseline, flags = self._bases[base]

        def build(batch: list[Edit]) -> list[tuple[Edit, Draft | None]]:
            return [*zip(batch, self._drafts.together(batch, base, flags, baseline.is_like_base))]

        def if_promising(built: tuple[Edit, Draft | None]) -> tuple[Edit, Draft | None]:
            edit, draft = built
            return edit, draft if draft and baseline.is_promising(draft, tier.tries) else None

        batches = in_order(build, self._drafts.batches(tier.edits), PROCESSORS)
        drafts = in_order(if_promising, chain.from_iterable(batches), PROCESSORS, waiting=12)
        with closing(batches), closing(drafts):
            for edit, draft in drafts:
                score = baseline.score_below(draft, bound, self._failed_checks) if draft else None
                if score and score != RIGHT:
                    bound = score
                yield edit, score

    def trimmed(self, base: Edit, edit: Edit) -> Edit:
        """Both together, without the parts that are needless. Many go at once, and then fewer."""
        baseline, flags = self._bases[base]

        def is_right(parts: Sequence[Edit]) -> bool:
            draft = self._drafts.alone(joined(parts), flags) if parts else None
            return bool(draft and baseline.score_below(draft, RIGHT, self._failed_checks))

        parts = (base + edit).parts
        size = len(parts) // 2
        while size:
            for start in reversed(range(0, len(parts), size)):
                if is_right(fewer := parts[:start] + parts[start + size :]):
                    parts = fewer
            size //= 2
        if 4 <= len(parts) <= 6:  # two may need only each other, as two uses of one type do
            parts = next(filter(is_right, combinations(parts, len(parts) - 2)), parts)
        return joined(parts)


def _run(draft: Draft, limits: Limits, text: bytes) -> Trial:
    return draft(text, limits)
