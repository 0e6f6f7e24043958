"""One run of a program on one case, and its verdict."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal, NamedTuple

from .._cases.case import Case
from .._problem import parse, solve
from .runner import Limits, Run, run

Verdict = Literal["AC", "WA", "RE", "TLE", "MLE"]


class Trial(NamedTuple):
    case: Case
    expected: int
    run: Run
    verdict: Verdict

    def fails_like(self, other: Trial) -> bool:
        same_status = self.verdict != "RE" or self.run.status == other.run.status
        return self.verdict == other.verdict and same_status


def try_case(command: Sequence[str], case: Case, limits: Limits) -> Trial:
    text = case.text()
    expected = solve(parse(text))
    result = run(command, text, limits)
    return Trial(case, expected, result, _verdict(result, expected, limits))


def _verdict(result: Run, expected: int, limits: Limits) -> Verdict:
    # The limits come first: the status of a program that we stopped says nothing.
    if result.flooded:
        return "WA"
    if result.memory > limits.memory:
        return "MLE"
    if result.seconds > limits.seconds:
        return "TLE"
    if result.status:
        return "RE"
    return "AC" if result.stdout.strip() == b"%d" % expected else "WA"
