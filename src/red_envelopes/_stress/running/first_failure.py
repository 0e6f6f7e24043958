"""Run a program on case after case, up to the first failure that can be believed."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import closing
from typing import NamedTuple

from ..._cases.case import NamedInput, Progress
from .parallel import alone, in_order
from .trial import Judge, Trial

_CONFIRMING_RUNS = 6  # of a WA or RE
_CONFIRMING_SECONDS = 3  # after which two runs must do
_SAMPLED_SECONDS = 0.02  # a shorter run may be over before its memory is measured


class Success(NamedTuple):
    trials: list[Trial]
    warnings: list[str]

    @property
    def slowest(self) -> float:
        return max(trial.run.seconds for trial in self.trials)

    @property
    def peak_memory(self) -> int | None:
        peak = max(trial.run.memory for trial in self.trials)
        return peak if self.slowest >= _SAMPLED_SECONDS and peak >= 2**20 else None


class FirstFailure(NamedTuple):
    number: int
    case: NamedInput
    trial: Trial
    repeats: bool  # if not, the program got the same input right afterwards
    passed: list[Trial]  # the cases before it


def first_failure(
    judge: Judge, cases: Sequence[NamedInput], progress: Progress, at_once: int = 1
) -> Success | FirstFailure:
    passed: list[Trial] = []
    warnings: list[str] = []
    runs = _repeated_in_order(judge, cases, at_once)
    for number, case in enumerate(cases, 1):
        progress(case.name, number - 1, len(cases))
        *earlier, last = next(runs)
        if last.verdict != "AC":
            return FirstFailure(number, case, last, repeats=True, passed=passed)
        if wrong := [each for each in earlier if each.verdict in ("WA", "RE")]:
            return FirstFailure(number, case, wrong[0], repeats=False, passed=passed)
        if earlier and not warnings:
            warnings.append(f"case {number} ({case.name}) went over a limit once, but not again")
        passed.append(last)
    return Success(passed, warnings)


def repeated(judge: Judge, first: Trial) -> list[Trial]:
    """The runs of one input, until it passes or its failure can be believed."""
    trials = [first]
    while not _is_settled(trials):
        is_limit = trials[-1].is_over_a_limit  # which other programs may have caused
        trials.append(alone(judge, first.text) if is_limit else judge(first.text))
    return trials


def _is_settled(trials: list[Trial]) -> bool:
    *earlier, last = trials
    if last.verdict == "AC":
        return True
    if last.is_over_a_limit:
        return any(each.is_over_a_limit for each in earlier[-1:])
    is_slow = sum(trial.run.seconds for trial in trials) > _CONFIRMING_SECONDS
    return len(trials) >= _CONFIRMING_RUNS or (is_slow and any(map(last.fails_like, earlier)))


def _repeated_in_order(
    judge: Judge, cases: Sequence[NamedInput], at_once: int
) -> Iterator[list[Trial]]:
    """The runs of each case. After a failure, those of the later cases are dropped."""
    done = 0
    while done < len(cases):
        texts = (case.fetch() for case in cases[done:])
        with closing(in_order(judge, texts, at_once)) as trials:
            for trial in trials:
                done += 1
                if trial.verdict != "AC":
                    trials.close()
                yield repeated(judge, trial)
