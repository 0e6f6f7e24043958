"""More runs of a program that fails, to learn on which inputs it does."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import NamedTuple

from ..._cases.case import Case
from ..._cases.dice import Dice
from ..._cases.fixed_cases import EDGES
from ..._cases.random_cases import small_case
from ..running.search import repeated
from ..running.trial import Judge, Trial
from .model import MOST_MODELLED
from .shrink import shrink
from .traits import Trait

FEWEST_PROBES = 60
FEWEST_FAILURES = 12  # with fewer, inputs that lack a trait could all pass by luck
_MOST_PROBES = 500
_LARGEST_PROBE = 40  # envelopes
_SMALL = 999  # moments, disturbances or bytes
_TINY = 5  # envelopes
_TINY_TRIES = 400
_SHRINK_SECONDS = 20
_PROBE_SECONDS = 40


class Survey(NamedTuple):
    probes: list[Case]
    failures: int


def timer(seconds: float) -> Callable[[], bool]:
    """Tells whether the time is up."""
    deadline = time.monotonic() + seconds
    return lambda: time.monotonic() > deadline


class Experiments:
    def __init__(self, judge: Judge, trials: Iterable[Trial], seed: int) -> None:
        self._judge, self._seed = judge, seed
        self._seen = {trial.text: trial for trial in trials}

    def smallest(self, first: Trial) -> Trial:
        """The smallest input found that fails as `first` does."""
        out_of_time = timer(_SHRINK_SECONDS)
        failures: list[Trial] = []

        def fails(case: Case) -> bool:
            trial = self._observe(case.text())
            if is_alike := trial.fails_like(first):
                failures.append(trial)
            return is_alike

        case = shrink(first.case, fails, out_of_time)
        # Shrinking can end in a dead end; a fresh tiny case may fail the same way.
        dice = Dice(self._seed + 1)
        for _ in range(_TINY_TRIES):
            if len(case.envelopes) <= _TINY or out_of_time():
                break
            if fails(tiny := small_case(dice, _TINY)):
                case = shrink(tiny, fails, out_of_time)
        # A program that also fails by chance can lead us to an innocent input.
        for trial in reversed(failures):
            if repeated(self._observe, trial)[-1].fails_like(first):
                return trial
        return first

    @cached_property
    def out_of_time(self) -> Callable[[], bool]:
        """For all that follows. The clock starts with the first of it."""
        return timer(_PROBE_SECONDS)

    @cached_property
    def answered(self) -> list[Trial]:
        """The runs that ended with an answer, right or wrong, with enough of them to compare."""
        for case in [*EDGES.values(), *self.probes[:FEWEST_PROBES]]:
            if not self.out_of_time():
                self._passes(case)
        return [trial for trial in self._seen.values() if trial.has_finished]

    @cached_property
    def survey(self) -> Survey:
        """Small random inputs, until enough of them have failed."""
        tried: list[Case] = []
        failures = 0
        for probe in self.probes:
            is_enough = len(tried) >= FEWEST_PROBES and failures >= FEWEST_FAILURES
            if is_enough or self.out_of_time():
                break
            tried.append(probe)
            failures += not self._passes(probe)
        return Survey(tried, failures)

    def passes_without(self, trait: Trait) -> int | None:
        """Take the trait out of the inputs tried. Returns their count, if none fails any more."""
        cases = {case.text(): case for case in map(trait.remove, self._tried)}
        if all(not self.out_of_time() and self._passes(case) for case in cases.values()):
            return len(cases)
        return None

    @cached_property
    def _tried(self) -> list[Case]:
        """The survey, after all the small inputs that have failed."""
        probes = self.survey.probes
        failed = (trial for trial in self._seen.values() if trial.verdict != "AC")
        short = (trial.case for trial in failed if len(trial.text) < _SMALL)
        small = [case for case in short if max(case.horizon, case.budget) < _SMALL]
        return [case for case in small if case.envelopes] + probes

    @cached_property
    def probes(self) -> list[Case]:
        """The first are small enough to compare with known mistakes."""
        dice, probes = Dice(self._seed + 2), []
        for at in range(_MOST_PROBES):
            sizes = range(4, 1 + (MOST_MODELLED if at < FEWEST_PROBES else _LARGEST_PROBE))
            probes.append(small_case(dice, sizes[at % len(sizes)]))
        return probes

    def _observe(self, text: bytes) -> Trial:
        self._seen[text] = self._judge(text)
        return self._seen[text]

    def _passes(self, case: Case) -> bool:
        text = case.text()
        return (self._seen.get(text) or self._observe(text)).verdict == "AC"
