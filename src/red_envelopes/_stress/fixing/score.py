"""How far an edit is from right, by the runs of its draft on small inputs."""

from __future__ import annotations

from collections.abc import Generator, Iterable, Sequence
from contextlib import closing
from functools import partial
from itertools import chain
from typing import NamedTuple

from ..running.parallel import PROCESSORS, in_order
from ..running.runner import Limits
from ..running.trial import Trial
from .drafts import Draft, Drafts
from .edit import UNCHANGED, Edit, joined

_SPARE_MEMORY = 32 * 2**20


class Score(NamedTuple):
    """The lower the better."""

    without_answer: int = 0  # runs that crashed, or printed more or less than one word
    wrong: int = 0  # runs that failed in any way


RIGHT = Score()


def score_of(runs: Iterable[Trial]) -> Score:
    failed = [run for run in runs if run.verdict != "AC"]
    return Score(sum(not run.has_finished or len(run.words) != 1 for run in failed), len(failed))


class Scorer:
    def __init__(self, drafts: Drafts, inputs: Sequence[bytes]) -> None:
        self._drafts, self._inputs = drafts, inputs
        self._base = UNCHANGED
        self._flags: Sequence[str] = ()
        self._runs: list[Trial] = []  # of the base, with its failures first

    def start_from(self, base: Edit, failing: bytes) -> Score | None:
        """The score of a new base, with the first flags that make its draft fail."""
        self._base, self._inputs = base, [*dict.fromkeys([failing, *self._inputs])]
        for flags in self._drafts.settings:
            if draft := self._drafts.alone(base, flags):
                runs = in_order(partial(draft, self._drafts.limits), self._inputs, PROCESSORS)
                self._flags, self._runs = flags, sorted(runs, key=lambda run: run.verdict == "AC")
                if (score := score_of(self._runs)) != RIGHT:
                    return score
        return None

    def add_input(self, failure: Trial) -> None:
        """From now on, an edit is right only if it passes this input too."""
        self._runs = [*self._runs, failure]

    def scores(
        self, edits: Sequence[Edit], bound: Score
    ) -> Generator[tuple[Edit, Score | None], None, None]:
        """Each edit on the base, with its score if that is right, or the lowest so far."""
        build = partial(self._drafts.together, self._base, self._flags)

        def if_promising(built: tuple[Edit, Draft | None]) -> tuple[Edit, Draft | None]:
            edit, draft = built
            return edit, draft if draft and self._is_promising(draft) else None

        batches = in_order(build, self._drafts.batches(edits), PROCESSORS)
        built = chain.from_iterable(batch.items() for batch in batches)
        drafts = in_order(if_promising, built, PROCESSORS, waiting=12)
        with closing(batches), closing(drafts):
            for edit, draft in drafts:
                score = self._score_below(draft, bound) if draft else None
                if score and score != RIGHT:
                    bound = score
                yield edit, score

    def trimmed(self, edit: Edit) -> Edit:
        """Without the parts that it does not need. Many go at once, and then fewer."""
        parts = edit.parts
        size = len(parts) // 2
        while size:
            for start in reversed(range(0, len(parts), size)):
                fewer = parts[:start] + parts[start + size :]
                draft = self._drafts.alone(joined(fewer), self._flags) if fewer else None
                if draft and self._score_below(draft, RIGHT):
                    parts = fewer
            size //= 2
        return joined(parts)

    def _is_promising(self, draft: Draft) -> bool:
        """Most edits cost only this run, on the smallest input that the base fails."""
        return score_of([self._rerun(draft, self._runs[0])]) < score_of(self._runs[:1])

    def _score_below(self, draft: Draft, bound: Score) -> Score | None:
        runs: list[Trial] = []
        with closing(in_order(partial(self._rerun, draft), self._runs, PROCESSORS)) as reruns:
            for run in reruns:
                runs.append(run)
                if run.verdict != "AC" and score_of(runs) >= bound:
                    return None
        return score_of(runs)

    def _rerun(self, draft: Draft, before: Trial) -> Trial:
        """Many edits loop or recurse for ever, so each gets little more than the base needed."""
        seconds, memory = self._drafts.limits
        if not before.is_small:  # a draft is not optimized
            seconds = 1 + 10 * before.run.seconds if before.has_finished else 3 * seconds
        elif before.has_finished:
            seconds = 0.15 + 5 * before.run.seconds
            memory = min(memory, _SPARE_MEMORY + 2 * max(each.run.memory for each in self._runs))
        else:
            seconds = 0.5 + 5 * min(each.run.seconds for each in self._runs)
        return draft(Limits(seconds, memory), before.text)
