"""Known mistakes: the hint for each, and models of the ways in which solutions make it."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from math import inf
from typing import NamedTuple

from ..._cases.case import Case, PlainEnvelope
from .model import Model
from .topics import Topic

NARROW = "a sum or the print format has 32 bits. The answer can reach 10^14."
CAPPED = "its infinity, {cap}, is too small. The answer can reach 10^14."
TWINS = "envelopes with equal w and d share one entry in a set. Use a multiset or a heap."


class Mistake(NamedTuple):
    hint: str
    topic: Topic
    models: list[Model]


def _bound(hint: str, *models: Model) -> Mistake:
    return Mistake(hint, "bounds", list(models))


def _one_slot(order: Callable[[list[PlainEnvelope]], Iterable[PlainEnvelope]]) -> Model:
    """An array by s, which keeps the last envelope in this order."""

    def misread(case: Case) -> Case:
        slots = {envelope[0]: envelope for envelope in order(case.envelopes)}
        return case._replace(envelopes=list(slots.values()))

    return Model(misreadings=(misread,))


def _one_step(sorted_fields: int, catches_up: bool) -> Model:
    """A pointer into the sorted envelopes, moved by `if` where `while` was needed."""

    def misread(case: Case) -> Case:
        seen, now = [], 0
        for s, t, d, w in sorted(case.envelopes, key=lambda each: each[:sorted_fields]):
            if s <= now and not catches_up:
                break
            now = max(s, now + 1)
            seen.append((now, t, d, w))
        return case._replace(envelopes=seen)

    return Model(misreadings=(misread,))


def _in_a_set(lag: int) -> Model:
    """An envelope that closes erases its twins; with lag 1, also one that opens right after."""

    def misread(case: Case) -> Case:
        envelopes = []
        for s, _, d, w in case.envelopes:
            twins_close = [twin[1] for twin in case.envelopes if twin[2:] == (d, w)]
            erased = min((t for t in twins_close if t >= s - lag), default=0)
            envelopes.append((s, erased, d, w))
        return case._replace(envelopes=envelopes)

    return Model(misreadings=(misread,))


def _moved(opens: int = 0, closes: int = 0, horizon: int = 0, budget: int = 0) -> Model:
    def misread(case: Case) -> Case:
        envelopes = [(s + opens, t + closes, d, w) for s, t, d, w in case.envelopes]
        return Case(case.horizon + horizon, case.budget + budget, envelopes)

    return Model(misreadings=(misread,))


MISTAKES = [
    Mistake(
        "a tie on w goes to the smaller d. Bob takes the larger d.", "ranking", [Model(tie=-1)]
    ),
    Mistake(
        "only one envelope opens per moment. Several can have the same s.",
        "loops",
        [
            _one_slot(list),
            _one_slot(reversed),
            _one_slot(lambda envelopes: sorted(envelopes, key=lambda each: (each[3], each[2]))),
            *(_one_step(fields, catches_up) for fields in (1, 4) for catches_up in (False, True)),
        ],
    ),
    _bound("an envelope opens a moment early. Bob can take it from s.", _moved(opens=-1)),
    _bound("an envelope opens a moment late. Bob can take it at s itself.", _moved(opens=1)),
    _bound("an envelope closes a moment early. Bob can take it at t itself.", _moved(closes=-1)),
    _bound("an envelope closes a moment late. It is gone at t + 1.", _moved(closes=1)),
    Mistake(TWINS, "sets", [_in_a_set(lag=0), _in_a_set(lag=1)]),
    _bound(
        "Bob is free a moment early. He is busy through d, and free at d + 1.",
        Model(landing=lambda now, d: max(d, now + 1)),
        Model(landing=lambda now, d: d),
        Model(landing=lambda now, d: d, astray=inf),
    ),
    _bound(
        "Bob is free a moment late. He can take an envelope at d + 1.",
        Model(landing=lambda now, d: d + 2),
        Model(landing=lambda now, d: d + 2, astray=inf),
    ),
    Mistake(
        "d is read as a duration. It is a moment: Bob is free again at d + 1.",
        "terms",
        [Model(landing=lambda now, d: now + d), Model(landing=lambda now, d: now + d + 1)],
    ),
    _bound("nothing is taken at the first moment. Time starts at 1.", Model(start=2)),
    _bound("nothing is taken at the last moment. Time runs through n itself.", _moved(horizon=-1)),
    _bound(
        "the table stops a moment early, at n. Bob is last free at n + 1, where the answer is.",
        _moved(horizon=-1)._replace(astray=inf),
    ),
    _bound(
        "Alice has one disturbance too few. Budgets run from 0 through m.",
        _moved(budget=-1),
        _moved(budget=-1)._replace(unfilled=0),
        Model(misreadings=(lambda case: case._replace(budget=max(case.budget - 1, 0)),)),
    ),
    _bound("Alice has one disturbance too many. Budgets run from 0 through m.", _moved(budget=1)),
    _bound(
        "all m disturbances must be spent. Alice may use fewer.",
        Model(unspent=inf),
        Model(unspent=inf, idle=lambda later: [later[0], *map(min, later[1:], later)]),
    ),
    _bound(
        "an empty moment costs a disturbance, or ends the walk. Bob just waits, at no cost.",
        Model(idle=lambda later: [0] * len(later)),
        Model(idle=lambda later: [inf] * len(later)),
        Model(idle=lambda later: [inf, *later[:-1]]),
        Model(idle=lambda later: [0, *later[:-1]]),
        Model(idle=lambda later: [later[0], *later[:-1]]),
    ),
    Mistake(
        "the maximum is taken, or Bob is free to skip. He must take; Alice seeks the minimum.",
        "goal",
        [
            Model(better=max),
            Model(better=max, misreadings=(lambda case: case._replace(budget=case.horizon),)),
        ],
    ),
    Mistake(NARROW, "width", [Model(is_narrow=True)]),
]
