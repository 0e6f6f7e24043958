"""How close a draft is to right, judged on small inputs against the runs of its base."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from typing import NamedTuple

from ..diagnosing.fitting import could_have_made, parts_of
from ..diagnosing.mistakes import Mistake
from ..running.parallel import PROCESSORS, in_order
from ..running.runner import Limits
from ..running.trial import Trial

_SLOW_SECONDS = 0.3  # of a run that is worth some quick ones first
_QUICK_RUNS_FIRST = 3
_SPARE_MEMORY = 32 * 2**20
_BASE_SECONDS = 4  # a wrong program may be slow even on small inputs, and then fewer must do
_NEW_FAILURE = 3  # counts as this many, since a true repair seldom breaks what was right

Draft = Callable[[bytes, Limits], Trial]  # runs a quick build of an edit on one input


class Score(NamedTuple):
    """The lower the better. More runs never lower it."""

    lacks_answers: bool = False  # it crashed, or printed more or less than one word
    mistakes: int = 0  # of those that were named; one more than all, if they do not explain it
    failures: int = 0

    def has_fewer_faults(self, other: Score) -> bool:
        return (self.lacks_answers, self.mistakes) < (other.lacks_answers, other.mistakes)

    def has_the_other_mistakes(self, other: Score) -> bool:
        """Whether some of the mistakes that were named are gone, and the others explain it."""
        return not self.lacks_answers and 0 < self.mistakes < other.mistakes


RIGHT = Score()


class _Input(NamedTuple):
    before: Trial  # the run of the base
    limits: Limits


class Baseline:
    def __init__(self, trials: Iterable[Trial], mistakes: Sequence[Mistake], most: Limits) -> None:
        """`trials` are runs of the base, and the first is on the input that it is known to fail."""
        runs: list[Trial] = []
        for trial in trials:
            runs.append(trial)
            if sum(each.run.seconds + each.run.waited for each in runs[1:]) > _BASE_SECONDS:
                break
        self._runs, self._most = runs, most
        self._failed = [self._input(trial) for trial in runs if trial.verdict != "AC"]
        self._passed = [self._input(trial) for trial in runs if trial.verdict == "AC"]
        # The last named mistake may hide one more, so an edit that shows it must not score worse.
        self._mistakes = mistakes
        if self._own_score().mistakes <= 1:
            self._mistakes = ()
        self.score = self._own_score()

    def is_like_base(self, draft: Draft) -> bool:
        return all(
            (draft(before.text, self._most).verdict == "AC") == (before.verdict == "AC")
            for before, _ in self._failed[:1] + self._passed[:1]
        )

    def is_promising(self, draft: Draft, tries: int) -> bool:
        """Whether it does better than the base on one of the first inputs that the base fails."""
        failed = self._failed[:tries]
        if failed and not (
            failed[0].before.is_small and failed[0].before.run.seconds < _SLOW_SECONDS
        ):
            quick = self._passed[:_QUICK_RUNS_FIRST]
            if any(draft(before.text, limits).verdict != "AC" for before, limits in quick):
                return False
        own = self._scores((each.before, each.before) for each in failed)
        its = self._scores((before, draft(before.text, limits)) for before, limits in failed)
        for base, score in zip(own, its):
            if score < base or score.lacks_answers or score.mistakes > base.mistakes:
                return score < base
        return not failed

    def score_below(self, draft: Draft, bound: Score, more: Sequence[Trial] = ()) -> Score | None:
        """Its score, if that is right or below the bound. `more` are failures of other edits."""
        inputs = [*self._failed, *self._passed, *map(self._input, more)]
        trials = in_order(lambda each: draft(each.before.text, each.limits), inputs, PROCESSORS)
        score = RIGHT
        with closing(trials):
            for score in self._scores(zip((each.before for each in inputs), trials)):
                if score != RIGHT and score >= bound:
                    return None
        return score

    def _own_score(self) -> Score:
        return max(self._scores(zip(self._runs, self._runs)))

    def _scores(self, runs: Iterable[tuple[Trial, Trial]]) -> Iterator[Score]:
        """The score so far, after each pair of runs: of the base, and of a draft."""
        models, lacks_answers, failures = [*parts_of(self._mistakes)], False, 0
        for before, trial in runs:
            lacks_answers |= not trial.has_finished or len(trial.words) != 1
            if trial.verdict != "AC":
                failures += _NEW_FAILURE if before.verdict == "AC" else 1
            models = [(count, model) for count, model in models if could_have_made(model, trial)]
            fewest = min((count for count, _ in models), default=len(self._mistakes) + 1)
            yield Score(lacks_answers, fewest if failures else 0, failures)

    def _input(self, before: Trial) -> _Input:
        """Many edits loop or recurse for ever, so each gets little more than the base needed."""
        seconds, memory = self._most
        if not before.is_small:  # a draft is slow
            seconds = 1 + 10 * before.run.seconds if before.has_finished else 3 * seconds
        elif small := [each.run for each in self._runs if each.has_finished and each.is_small]:
            took = before.run.seconds if before.has_finished else max(run.seconds for run in small)
            seconds = 0.15 + 5 * took
            memory = min(memory, _SPARE_MEMORY + 2 * max(run.memory for run in small))
        else:
            seconds = 0.5 + 5 * min(each.run.seconds for each in self._runs)
        return _Input(before, Limits(seconds, memory))
