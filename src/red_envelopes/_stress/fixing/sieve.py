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
_OWN_SECONDS = 4  # a wrong program may be slow even on small inputs, and then fewer must do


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
Record = list[Score]  # the score after each run


class _Tally:
    def __init__(self, mistakes: Sequence[Mistake]) -> None:
        self._models, self._unexplained = [*parts_of(mistakes)], len(mistakes) + 1
        self._score = RIGHT

    def add(self, trial: Trial) -> Score:
        has_answer = trial.has_finished and len(trial.words) == 1
        failures = self._score.failures + (trial.verdict != "AC")
        self._models = [each for each in self._models if could_have_made(each[1], trial)]
        fewest = min((count for count, _ in self._models), default=self._unexplained)
        self._score = Score(
            self._score.lacks_answers or not has_answer, failures and fewest, failures
        )
        return self._score


class Sieve:
    def __init__(self, own_trials: Iterable[Trial], mistakes: Sequence[Mistake]) -> None:
        """Those of a draft of the source as it stands. The first is on the failing input."""
        self._trials: list[Trial] = []
        for trial in own_trials:
            self._trials.append(trial)
            if sum(each.run.seconds + each.run.waited for each in self._trials[1:]) > _OWN_SECONDS:
                break
        self._trials.sort(key=lambda trial: trial.verdict == "AC")
        self._passed = [trial for trial in self._trials if trial.verdict == "AC"]
        self._finished = [trial for trial in self._trials if trial.has_finished]
        self.own_record = [*map(_Tally(mistakes).add, self._trials)]
        # The last named mistake may hide one more, so an edit that shows it must not score worse.
        self._mistakes = mistakes if self.own_score.mistakes > 1 else ()

    @property
    def own_score(self) -> Score:
        return self.own_record[-1]

    @property
    def has_grown(self) -> bool:
        return len(self._trials) > len(self.own_record)

    def add(self, failed: Trial) -> None:
        """The run of an edit that got through the sieve."""
        self._trials.append(failed)

    def is_like_ours(self, program: Program) -> bool:
        """Whether it fails and passes where the source as it stands does."""
        return all(
            (try_input(program, each.text).verdict == "AC") == (each.verdict == "AC")
            for each in [self._trials[0], *self._passed[:1]]
        )

    def passes(self, program: Program | None) -> bool:
        return self.record(program, patience=1, to_beat=[RIGHT]) is not None

    def record(self, program: Program | None, patience: int, to_beat: Record) -> Record | None:
        """Nothing, if it fails and is not ahead of `to_beat` after any run from `patience` on."""
        if program is None:
            return None
        if self._trials[0].run.seconds > _SLOW_SECONDS or not self._trials[0].is_small:
            quick = (self._again(program, each) for each in self._passed[:_QUICK_RUNS_FIRST])
            if any(trial.verdict != "AC" for trial in quick):
                return None
        tally, record = _Tally(self._mistakes), []
        for runs, before in enumerate(self._trials, 1):
            record.append(score := tally.add(trial := self._again(program, before)))
            is_early = runs < patience and not score.lacks_answers
            rival = to_beat[-1] if is_early else to_beat[:runs][-1]
            if (score != RIGHT and score >= rival) or trial.verdict in ("TLE", "MLE"):
                return None
        return record

    def _again(self, program: Program, before: Trial) -> Trial:
        """Many edits loop or recurse for ever, so each gets little more than ours needed."""
        seconds, memory = program.limits
        if not before.is_small:  # a draft is slow
            seconds = 1 + 10 * before.run.seconds if before.has_finished else 3 * seconds
        elif small := [each.run for each in self._finished if each.is_small]:
            took = before.run.seconds if before.has_finished else max(run.seconds for run in small)
            seconds = 0.15 + 5 * took
            memory = min(memory, _SPARE_MEMORY + 2 * max(run.memory for run in small))
        else:
            seconds = 0.5 + 5 * min(each.run.seconds for each in self._trials)
        return try_input(program._replace(limits=Limits(seconds, memory)), before.text)
