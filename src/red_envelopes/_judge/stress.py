"""Run a program on case after case; at the first failure, shrink it and look for the cause."""

from __future__ import annotations

import time
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from .._cases.case import Case
from .._cases.dice import Dice
from .._cases.fixed_cases import EDGES, LARGER, SAMPLES
from .._cases.random_cases import full_size_case, small_case
from .._cases.shrink import shrink
from .mistakes import Suspects
from .trial import Trial

Judge = Callable[[Case], Trial]
Progress = Callable[[str, int, int], None]  # what is happening, steps done, of how many

# Counts are fixed, not timed, so that a seed always means the same cases.
_SMALL_SIZES = [*[3, 4, 5] * 10, *range(6, 46), *[12, 20, 40] * 20, *range(50, 450, 20)]
_FULL_SIZE_CASES = 2
_HINT_PROBES = 60
_TINY = 5
_TINY_PROBES = 400
_SHRINK_SECONDS = 20
_HINT_SECONDS = 20


class Passed(NamedTuple):
    cases: int
    slowest: float
    peak_memory: int


class Failed(NamedTuple):
    number: int
    name: str
    first: Trial
    smallest: Trial
    hint: str | None


def cases(seed: int) -> list[tuple[str, Callable[[], Case]]]:
    """Names and builders, to be called in order."""
    dice = Dice(seed)
    return [
        *((name, partial(Case, *case)) for name, case in {**SAMPLES, **EDGES}.items()),
        *(("small random", partial(small_case, dice, size)) for size in _SMALL_SIZES),
        *LARGER.items(),
        *[("full-size random", partial(full_size_case, dice))] * _FULL_SIZE_CASES,
    ]


def stress(judge: Judge, seed: int, progress: Progress) -> Passed | Failed:
    suspects = Suspects()  # a program that passes the edge cases has cleared them all

    def observed(case: Case) -> Trial:
        trial = judge(case)
        suspects.observe(trial)
        return trial

    slowest, peak_memory = 0.0, 0
    builders = cases(seed)
    for done, (name, build) in enumerate(builders):
        progress(name, done, len(builders))
        trial = observed(build())
        if trial.verdict != "AC":
            progress("shrinking", done, len(builders))
            smallest = _smallest(observed, trial, seed) if trial.verdict in ("WA", "RE") else trial
            progress("comparing with known mistakes", done, len(builders))
            return Failed(done + 1, name, trial, smallest, _hint(judge, suspects, seed))
        slowest, peak_memory = max(slowest, trial.run.seconds), max(peak_memory, trial.run.memory)
    return Passed(len(builders), slowest, peak_memory)


def _timer(seconds: float) -> Callable[[], bool]:
    deadline = time.monotonic() + seconds
    return lambda: time.monotonic() > deadline


def _smallest(judge: Judge, first: Trial, seed: int) -> Trial:
    smallest, out_of_time = first, _timer(_SHRINK_SECONDS)

    def fails(case: Case) -> bool:
        nonlocal smallest
        trial = judge(case)
        if trial.fails_like(first):
            smallest = trial
        return smallest is trial

    shrink(first.case, fails, out_of_time)
    # Shrinking can end in a dead end; a fresh tiny case may fail the same way.
    dice = Dice(seed + 1)
    for _ in range(_TINY_PROBES):
        if len(smallest.case.envelopes) <= _TINY or out_of_time():
            break
        if fails(small_case(dice, _TINY)):
            shrink(smallest.case, fails, out_of_time)
    return smallest


def _hint(judge: Judge, suspects: Suspects, seed: int) -> str | None:
    """A match on the few cases before a failure could be chance, so try many more."""
    dice, out_of_time = Dice(seed + 2), _timer(_HINT_SECONDS)
    # At most 16 envelopes: past that, std::sort orders ties in a way that no model follows.
    probes = [small_case(dice, 4 + probe % 13) for probe in range(_HINT_PROBES)]
    for case in [*EDGES.values(), *probes]:
        if not suspects.models or out_of_time():
            break
        suspects.observe(judge(case))
    return suspects.hint()
