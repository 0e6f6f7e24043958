"""Run a program on case after case; confirm the first failure, shrink it and seek its cause."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import NamedTuple

from .._cases.case import Case, NamedInput, Progress
from .._cases.dice import Dice
from .._cases.random_cases import small_case
from .._cases.shrink import shrink
from .crashes import sanitizer_finding
from .hints import Cause, find_cause
from .runner import Program, run
from .trial import Judge, Trial

_RUNS_TO_CONFIRM = {"AC": 0, "WA": 6, "RE": 6, "TLE": 2, "MLE": 2}
_TINY = 5
_TINY_PROBES = 400
_SHRINK_SECONDS = 20
_HINT_SECONDS = 40


class Passed(NamedTuple):
    cases: int
    slowest: float
    peak_memory: int
    warnings: list[str]


class Failed(NamedTuple):
    number: int
    name: str
    first: Trial
    smallest: Trial
    cause: Cause
    repeats: bool = True  # if not, the program got the same input right afterwards


def stress(
    judge: Judge, cases: Sequence[NamedInput], seed: int, progress: Progress, at_once: int = 1
) -> Passed | Failed:
    seen: dict[bytes, Trial] = {}

    def observed(text: bytes) -> Trial:
        seen[text] = judge(text)
        return seen[text]

    slowest, peak_memory, warnings = 0.0, 0, dict[str, str]()
    trials = _in_order(judge, cases, at_once)
    for number, (name, _) in enumerate(cases, 1):
        progress(name, number - 1, len(cases))
        *earlier, trial = _repeated(judge, next(trials))
        seen[trial.text] = trial
        if trial.verdict != "AC":
            break
        if wrong := [each for each in earlier if each.verdict in ("WA", "RE")]:
            return Failed(number, name, wrong[0], wrong[0], Cause([]), repeats=False)
        if earlier:
            warnings.setdefault("", f"case {number} ({name}) went over a limit once, but not again")
        if finding := sanitizer_finding(trial.run.stderr, None):
            warnings.setdefault(finding, f"on case {number} ({name}) its sanitizer says {finding}")
        slowest, peak_memory = max(slowest, trial.run.seconds), max(peak_memory, trial.run.memory)
    else:
        return Passed(len(cases), slowest, peak_memory, list(warnings.values()))

    progress("shrinking", number - 1, len(cases))
    smallest = _smallest(observed, trial, seed) if trial.verdict in ("WA", "RE") else trial
    progress("looking for the cause", number - 1, len(cases))
    cause = Cause([])
    if trial.verdict == "WA":
        cause = find_cause(observed, seen, smallest, seed, _timer(_HINT_SECONDS))
    return Failed(number, name, trial, smallest, cause)


def line_at_fault(
    checked: Program | None, source: str, result: Passed | Failed, cases: Sequence[NamedInput]
) -> str | None:
    """The first finding of a build with checks: on the failing input, or else on `cases`."""
    if not checked:
        return None
    verdict = "AC"
    if isinstance(result, Failed):
        verdict, cases = result.first.verdict, [("", partial(bytes, result.smallest.text))]
    if verdict in ("TLE", "MLE"):  # worth a glance, not a wait
        checked = checked._replace(limits=checked.limits._replace(seconds=1))
    for name, fetch in cases:
        finding = sanitizer_finding(run(checked, fetch()).stderr, source)
        # The checks enlarge stack frames, so they alone can be the cause of an overflow.
        if finding and (verdict == "RE" or "stack-overflow" not in finding):
            return f"{finding} (on {name})" if name else finding
    return None


def _in_order(judge: Judge, cases: Sequence[NamedInput], at_once: int) -> Iterator[Trial]:
    """No run is under way when a trial is yielded, so a failure is repeated in peace."""
    for start in range(0, len(cases), at_once):
        with ThreadPoolExecutor(at_once) as runners:
            trials = runners.map(judge, [fetch() for _, fetch in cases[start : start + at_once]])
        yield from trials


def _repeated(judge: Judge, first: Trial) -> list[Trial]:
    """The runs of one input, until it passes or its failure can be believed."""
    trials = [first]
    while len(trials) < _RUNS_TO_CONFIRM[trials[-1].verdict]:
        trials.append(judge(first.text))
    return trials


def _timer(seconds: float) -> Callable[[], bool]:
    deadline = time.monotonic() + seconds
    return lambda: time.monotonic() > deadline


def _smallest(judge: Judge, first: Trial, seed: int) -> Trial:
    failures, out_of_time = [first], _timer(_SHRINK_SECONDS)

    def fails(case: Case) -> bool:
        if (trial := judge(case.text())).fails_like(first):
            failures.append(trial)
        return failures[-1] is trial

    case = shrink(first.case, fails, out_of_time)
    # Shrinking can end in a dead end; a fresh tiny case may fail the same way.
    dice = Dice(seed + 1)
    for _ in range(_TINY_PROBES):
        if len(case.envelopes) <= _TINY or out_of_time():
            break
        if fails(tiny := small_case(dice, _TINY)):
            case = shrink(tiny, fails, out_of_time)
    # A program that also fails by chance can lead us to an innocent input.
    confirmed = (each for each in failures[:0:-1] if _repeated(judge, each)[-1].fails_like(first))
    return next(confirmed, first)
