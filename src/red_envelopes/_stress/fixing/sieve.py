"""A few runs that tell whether an edit brings a program closer to right."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..diagnosing.fitting import could_have_made, parts_of
from ..diagnosing.mistakes import Mistake
from ..running.runner import Limits, Program
from ..running.trial import Trial, try_input

_SLOW_SECONDS = 0.3  # of a run that is worth some quick ones first
_QUICK_RUNS_FIRST = 3
_SPARE_MEMORY = 32 * 2**20


class Score(NamedTuple):
    """The less the better. More runs never lower it."""

    lacks_answers: bool = False  # it crashed, or printed more or less than one word
    mistakes: int = 0  # of those that were named; one more than all, if they do not explain it
    failures: int = 0

    def has_a_fault_less(self, other: Score) -> bool:
        return self[:2] < other[:2]

    def is_part_of(self, other: Score) -> bool:
        """Whether some of the mistakes that were named are gone, and the others explain it."""
        return not self.lacks_answers and 0 < self.mistakes < other.mistakes


RIGHT = Score()


class _Tally:
    def __init__(self, mistakes: Sequence[Mistake]) -> None:
        self._models, self._unexplained = [*parts_of(mistakes)], len(mistakes) + 1
        self._score = RIGHT

    def add(self, trial: Trial) -> Score:
        has_answer = trial.verdict in ("AC", "WA") and len(trial.words) == 1
        failures = self._score.failures + (trial.verdict != "AC")
        self._models = [each for each in self._models if could_have_made(each[1], trial)]
        fewest = min((count for count, _ in self._models), default=self._unexplained)
        self._score = Score(
            self._score.lacks_answers or not has_answer, failures and fewest, failures
        )
        return self._score


class Sieve:
    def __init__(
        self, program: Program, inputs: Iterable[bytes], mistakes: Sequence[Mistake]
    ) -> None:
        """`program` is a draft of the source as it stands, and fails on some of the inputs."""
        self._trials: list[Trial] = []
        for text in inputs:
            self._trials.append(try_input(program, text))
            if self._trials[-1].verdict == "TLE":
                break
        self._trials.sort(key=lambda trial: trial.verdict == "AC")
        self._passed = [trial for trial in self._trials if trial.verdict == "AC"]
        self._mistakes = mistakes
        ended = [trial.run.memory for trial in self._trials if trial.verdict in ("AC", "WA")]
        self._memory = _SPARE_MEMORY + 2 * max(ended, default=program.limits.memory)
        self._own_scores = [*map(_Tally(mistakes).add, self._trials)]

    @property
    def own_score(self) -> Score:
        return self._own_scores[-1]

    def add(self, failed: Trial) -> None:
        """The run of an edit that got through the sieve."""
        self._own_scores.append(self.own_score)
        self._trials.append(failed)

    def is_like_ours(self, program: Program) -> bool:
        """Whether it fails and passes where the source as it stands does."""
        return all(
            (try_input(program, each.text).verdict == "AC") == (each.verdict == "AC")
            for each in [self._trials[0], *self._passed[:1]]
        )

    def passes(self, program: Program | None) -> bool:
        return self.score(program, patience=1, to_beat=Score(failures=1)) == RIGHT

    def score(self, program: Program | None, patience: int, to_beat: Score) -> Score | None:
        """Nothing, if it is not ahead of ours after `patience` runs, or cannot beat `to_beat`."""
        if program is None:
            return None
        if self._trials[0].run.seconds > _SLOW_SECONDS or not self._trials[0].is_small:
            quick = (self._again(program, each) for each in self._passed[:_QUICK_RUNS_FIRST])
            if any(trial.verdict != "AC" for trial in quick):
                return None
        tally, score = _Tally(self._mistakes), None
        for runs, (before, own_score) in enumerate(zip(self._trials, self._own_scores), 1):
            score = tally.add(trial := self._again(program, before))
            is_behind = runs >= patience and score != RIGHT and score >= own_score
            if is_behind or score >= to_beat or trial.verdict in ("TLE", "MLE"):
                return None
        return score

    def _again(self, program: Program, before: Trial) -> Trial:
        """Many edits loop or recurse for ever, so each gets little more than ours needed."""
        took = 0 if before.verdict == "TLE" else before.run.seconds
        has_ended, memory = before.verdict in ("AC", "WA"), program.limits.memory
        if before.is_small:
            limits = Limits((0.15 if has_ended else 0.5) + 5 * took, min(self._memory, memory))
        else:  # a draft is slow
            limits = Limits(1 + 10 * took if has_ended else 3 * program.limits.seconds, memory)
        return try_input(program._replace(limits=limits), before.text)
