"""How far an edit is from right, by the runs of its draft on small inputs."""

from __future__ import annotations

from collections.abc import Generator, Iterable, Sequence
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from itertools import chain
from typing import NamedTuple

from ..running.parallel import PROCESSORS, in_order
from ..running.runner import Limits
from ..running.trial import Trial
from .drafts import Draft, Drafts, Setting
from .edit import Edit, joined

_SPARE_MEMORY = 32 * 2**20


class Penalty(NamedTuple):
    without_answer: int = 0  # runs that crashed, or printed more or less than one word
    failures: int = 0  # such output counts twice, as it may hide a wrong answer


RIGHT = Penalty()


def penalty_of(trials: Iterable[Trial]) -> Penalty:
    failed = [trial for trial in trials if trial.verdict != "AC"]
    crashed = sum(not trial.has_finished for trial in failed)
    misprinted = sum(trial.has_finished and len(trial.words) != 1 for trial in failed)
    return Penalty(crashed + misprinted, len(failed) + misprinted)


def new_tester(
    drafts: Drafts, base: Edit, screening: Sequence[bytes], others: Iterable[bytes]
) -> Tester | None:
    """With the first setting that makes the draft of `base` fail. Nothing, if none does."""
    texts = [text for text in dict.fromkeys(others) if text not in screening]
    for setting in drafts.settings:
        if draft := drafts.alone(base, setting):
            trials = [*in_order(partial(draft, drafts.limits), screening, PROCESSORS)]
            short = drafts.limits.shortened(_usual_seconds(trials))
            trials += in_order(partial(draft, short), texts, PROCESSORS)
            trials.sort(key=lambda trial: trial.verdict == "AC")
            if penalty_of(trials) != RIGHT:
                return Tester(drafts, base, setting, trials, len(screening))
    return None


def _usual_seconds(trials: list[Trial]) -> float:
    return min((trial.run.seconds for trial in trials if not trial.is_over_a_limit), default=0)


@dataclass
class Tester:
    """Tests edits on top of one base."""

    _drafts: Drafts
    base: Edit
    _setting: Setting
    _trials: list[Trial]  # of the base, with its failures first
    _screening: int  # how many of the first runs tell whether an edit is worth the rest

    @property
    def penalty(self) -> Penalty:
        """Of the base."""
        return penalty_of(self._trials)

    def moved_to(self, base: Edit, screening: Sequence[bytes]) -> Tester | None:
        others = (trial.text for trial in self._trials if trial.is_small)
        return new_tester(self._drafts, base, screening, others)

    def add_input(self, failure: Trial) -> None:
        """From now on, an edit is right only if it passes this input too."""
        self._trials = [*self._trials, failure]

    def penalties(
        self, edits: Sequence[Edit], bound: Penalty
    ) -> Generator[tuple[Edit, Penalty | None], None, None]:
        """Each edit on the base, with its penalty if that is right, or the lowest so far."""
        # A right edit passes them all, so if no other is wanted, one input is enough.
        screening = self._trials[: 1 if bound == RIGHT else self._screening]
        build = partial(self._drafts.together, self.base, self._setting)

        def if_promising(built: tuple[Edit, Draft | None]) -> tuple[Edit, Draft | None]:
            edit, draft = built
            with self._drafts.losses.recorded_for(edit):
                if draft and self._is_promising(draft, screening):
                    return edit, draft
            return edit, None

        batches = in_order(build, self._drafts.batches(edits), PROCESSORS)
        built = chain.from_iterable(batch.items() for batch in batches)
        drafts = in_order(if_promising, built, PROCESSORS, waiting=12)
        with closing(batches), closing(drafts):
            for edit, draft in drafts:
                penalty = None
                with self._drafts.losses.recorded_for(edit):
                    penalty = self._penalty_below(draft, bound) if draft else None
                if penalty is not None and penalty != RIGHT:
                    bound = penalty
                yield edit, penalty

    def trimmed(self, edit: Edit) -> Edit:
        """Without the parts that it does not need. Many go at once, and then fewer."""
        parts = edit.parts
        size = len(parts) // 2
        while size:
            for start in reversed(range(0, len(parts), size)):
                fewer = parts[:start] + parts[start + size :]
                draft = self._drafts.alone(joined(fewer), self._setting) if fewer else None
                if draft and self._penalty_below(draft, RIGHT) == RIGHT:
                    parts = fewer
            size //= 2
        return joined(parts)

    def _is_promising(self, draft: Draft, screening: list[Trial]) -> bool:
        """Most edits cost only this, which is one run unless several mistakes are known."""
        return any(
            penalty_of([self._rerun(draft, trial)]) < penalty_of([trial]) for trial in screening
        )

    def _penalty_below(self, draft: Draft, bound: Penalty) -> Penalty | None:
        trials: list[Trial] = []
        with closing(in_order(partial(self._rerun, draft), self._trials, PROCESSORS)) as reruns:
            for trial in reruns:
                trials.append(trial)
                if trial.verdict != "AC" and penalty_of(trials) >= bound:
                    return None
        return penalty_of(trials)

    def _rerun(self, draft: Draft, before: Trial) -> Trial:
        """Many edits loop or recurse for ever, so each gets little more than the base needed."""
        seconds, memory = self._drafts.limits
        if not before.is_small:  # a draft is not optimized
            seconds = 1 + 10 * before.run.seconds if before.has_finished else 3 * seconds
        elif before.has_finished:
            seconds = 0.15 + 5 * before.run.seconds
            memory = min(memory, _SPARE_MEMORY + 2 * max(each.run.memory for each in self._trials))
        else:
            seconds = 0.5 + 5 * _usual_seconds(self._trials)
        return draft(Limits(seconds, memory), before.text)
