"""Known mistakes, each as the answers that solutions with it print. For small cases only."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import partial
from math import inf

from .._cases.case import Case, PlainEnvelope
from .trial import Trial

_Offers = Callable[
    [list[PlainEnvelope], int], list[PlainEnvelope]
]  # what a solution sees as open at a moment
_Costs = list[float]  # by budget
_Model = Callable[[Trial], bool]  # would a solution with the mistake have printed this?


class Suspects:
    """The mistakes that explain every output so far."""

    def __init__(self) -> None:
        self.models = [(hint, model) for hint, models in _MISTAKES.items() for model in models]

    def observe(self, trial: Trial) -> None:
        if (
            not self.models
            or trial.case.horizon > 99
            or trial.case.budget > 99
            or len(trial.text) > 999
        ):
            return
        answered = trial.verdict in ("AC", "WA")
        self.models = [(hint, model) for hint, model in self.models if answered and model(trial)]

    def hint(self) -> str | None:
        hints = {hint for hint, _ in self.models}
        return hints.pop() if len(hints) == 1 else None


def _open(envelopes: list[PlainEnvelope], now: int) -> list[PlainEnvelope]:
    return [each for each in envelopes if each[0] <= now <= each[1]]


def _in_a_set(envelopes: list[PlainEnvelope], now: int, lag: int) -> list[PlainEnvelope]:
    """An envelope that closes erases its twins; with lag 1, also one that opens right after."""
    return [
        (s, t, d, w)
        for s, t, d, w in _open(envelopes, now)
        if not any(twin[2:] == (d, w) and s - lag <= twin[1] < now for twin in envelopes)
    ]


def _one_slot(envelopes: list[PlainEnvelope], now: int, direction: int) -> list[PlainEnvelope]:
    return _open(list({each[0]: each for each in envelopes[::direction]}.values()), now)


def _one_step(
    envelopes: list[PlainEnvelope], now: int, fields: int, catches_up: bool
) -> list[PlainEnvelope]:
    """A pointer into the sorted envelopes, moved by `if` where `while` was needed."""
    queue, seen = sorted(envelopes, key=lambda each: each[:fields]), 0
    for moment in range(1, now + 1):
        if seen < len(queue) and (
            queue[seen][0] <= moment if catches_up else queue[seen][0] == moment
        ):
            seen += 1
    return _open(queue[:seen], now)


def _answer(
    case: Case,
    offers: _Offers = _open,
    tie: int = 1,
    landing: Callable[[int, int], int] = lambda now, d: d + 1,
    idle: Callable[[_Costs], _Costs] = lambda later: later,
    better: Callable[[float, float], float] = min,
    unspent: float = 0,
) -> float:
    """The plain table, right by default, with a place to put each mistake."""
    n, m, envelopes = case
    table: dict[int, _Costs] = {n + 1: [0] + [unspent] * m}
    for now in range(n, 0, -1):
        later = table[now + 1]
        if offered := offers(envelopes, now):
            _, _, d, w = max(offered, key=lambda each: (each[3], tie * each[2]))
            taking = [w + cost for cost in table[min(landing(now, d), n + 1)]]
            table[now] = [taking[0], *map(better, taking[1:], later)]
        else:
            table[now] = idle(later)
    return table[1][m]


def _printed(trial: Trial) -> int | None:
    word = trial.run.stdout.strip()
    return int(word) if re.fullmatch(rb"-?[0-9]{1,30}", word) else None


def _prints(solution: Callable[[Case], float]) -> _Model:
    def model(trial: Trial) -> bool:
        answer, printed = solution(trial.case), _printed(trial)
        if answer != inf:
            return printed == answer
        if printed is None:
            return bool(
                re.fullmatch(rb"(?i)inf(inity)?|[0-9.]+e\+?[0-9]+", trial.run.stdout.strip())
            )
        return printed == -1 or printed > max(trial.expected, 10**9 - 1)

    return model


def _overflows(trial: Trial) -> bool:
    """Right while no sum can overflow, and never more than 32 bits when one can."""
    if sum(each[3] for each in trial.case.envelopes) < 2**31:
        return trial.verdict == "AC"
    printed = _printed(trial)
    return printed is not None and -(2**31) <= printed < 2**32


_MISTAKES: dict[str, list[_Model]] = {
    "A tie on w goes to the smaller d. Bob takes the larger d.": [
        _prints(partial(_answer, tie=-1))
    ],
    "Envelopes with equal w and d share one entry in a set. Use a multiset or a heap.": [
        _prints(partial(_answer, offers=partial(_in_a_set, lag=lag))) for lag in (0, 1)
    ],
    "Only one envelope opens per moment. Several can have the same s.": [
        _prints(partial(_answer, offers=offers))
        for offers in (
            *(partial(_one_slot, direction=direction) for direction in (1, -1)),
            *(partial(_one_step, fields=f, catches_up=c) for f in (1, 4) for c in (False, True)),
        )
    ],
    "d is read as a duration. It is a moment: Bob is free again at d + 1.": [
        _prints(partial(_answer, landing=lambda now, d: now + d)),
        _prints(partial(_answer, landing=lambda now, d: now + d + 1)),
    ],
    "All m disturbances must be spent. Alice may use fewer.": [
        _prints(partial(_answer, unspent=inf)),
        _prints(partial(_answer, unspent=inf, idle=lambda x: [x[0], *map(min, x[1:], x)])),
    ],
    "A sum or the print format has 32 bits. The answer can reach 10^14.": [_overflows],
    "An empty moment costs a disturbance, or ends the walk. Bob just waits, at no cost.": [
        _prints(partial(_answer, idle=lambda later: [0] * len(later))),
        _prints(partial(_answer, idle=lambda later: [inf] * len(later))),
        _prints(partial(_answer, idle=lambda later: [inf, *later[:-1]])),
        _prints(partial(_answer, idle=lambda later: [0, *later[:-1]])),
        _prints(partial(_answer, idle=lambda later: [later[0], *later[:-1]])),
    ],
    "The maximum is taken, or Bob is free to skip. He must take; Alice seeks the minimum.": [
        _prints(partial(_answer, better=max)),
        _prints(lambda case: _answer(case._replace(budget=case.horizon), better=max)),
    ],
}
