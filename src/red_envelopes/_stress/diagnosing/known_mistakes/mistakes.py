"""Known mistakes: the hint for each, and models of the ways in which solutions make it."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from math import inf
from typing import NamedTuple

from ...._cases.case import Case, PlainEnvelope
from ...results import Hint
from ..bobs_rules.rules import BUSY, CLOSES, LARGER_D, MOST_COINS, MUST_TAKE, OPENS, Rule
from ..topics import Topic
from .model import Costs, Model, same

_LOST = MOST_COINS, MUST_TAKE  # the rules that a program breaks if it loses an open envelope
_BY_ONE = "bound", "one dropped", "constant by one"
_WIDER = "wider table", "long long", "wider type"


class Mistake(NamedTuple):
    hint: Hint
    topic: Topic
    repairs: tuple[str, ...]  # the kinds of edit in fixing/kinds.py that undo it, in order
    rules: tuple[Rule, ...]  # that its plays break, if the mistake is Bob's
    models: list[Model]


def _bound(
    fault: str,
    advice: str,
    rules: tuple[Rule, ...],
    *models: Model,
    repairs: tuple[str, ...] = _BY_ONE,
) -> Mistake:
    return Mistake(Hint(fault, advice), "bounds", repairs, rules, list(models))


def small_infinity(cap: float) -> Mistake:
    advice = "The answer can reach 10^14, so make it 10^18, in a variable that can hold that."
    kind = "has an infinity that is too small"
    hint = Hint(f"has an infinity, {cap}, that is too small", advice, kind=kind)
    return Mistake(hint, "infinity", ("infinity", *_WIDER), (), [Model(cap=cap)])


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
    """One that closes erases all with its w and d; with lag 1, also one that opens right after."""

    def misread(case: Case) -> Case:
        envelopes = []
        for s, _, d, w in case.envelopes:
            equals_close = [other[1] for other in case.envelopes if other[2:] == (d, w)]
            erased = min((t for t in equals_close if t >= s - lag), default=0)
            envelopes.append((s, erased, d, w))
        return case._replace(envelopes=envelopes)

    return Model(misreadings=(misread,))


def _moved(opens: int = 0, closes: int = 0, horizon: int = 0, budget: int = 0) -> Model:
    def misread(case: Case) -> Case:
        envelopes = [(s + opens, t + closes, d, w) for s, t, d, w in case.envelopes]
        return Case(case.horizon + horizon, case.budget + budget, envelopes)

    return Model(misreadings=(misread,))


def _spending(left_with_none: Callable[[Costs], float]) -> Callable[[Costs], Costs]:
    """A step that uses one of the budget."""
    return lambda later: [left_with_none(later), *later[:-1]]


# With no budget left, a table reads its infinity, or a 0, or goes on as if the step were free.
_SPENDING = [_spending(lambda _: inf), _spending(lambda _: 0), _spending(lambda later: later[0])]

# Each is one wrong term of the recurrence. The words must fit any form of table, and a recursion.
TERMS = [
    _bound(
        "ignores Alice, as it gives the answer for m = 0 whatever m is",
        "If it has a step for a disturbance, that must lead from x to x + 1, and the answer must "
        "come from the whole budget.",
        (),
        Model(disturbed=lambda now, landing: now),
        repairs=("next moment", "any budget"),
    ),
    _bound(
        "lets a disturbance last two moments",
        "A disturbance at moment x leads to x + 1, and not to x + 2.",
        (),
        *(
            Model(disturbed=lambda now, landing: now + 2, disturbs_when_idle=idle, astray=astray)
            for idle in (False, True)
            for astray in (0, inf)
        ),
        repairs=("constant by one", "next moment"),
    ),
    Mistake(
        Hint(
            "lets a disturbance lead to where Bob would have landed",
            "He takes nothing, so he is not busy: a disturbance at moment x leads to x + 1.",
        ),
        "fields",
        ("next moment",),
        (),
        [Model(disturbed=lambda now, landing: landing)],
    ),
    _bound(
        "gives 0 whenever m > 0, as if a disturbance cost no budget",
        "Our guess is a step that stays at its budget, or budgets that share their cells.",
        (),
        Model(price=0),
        repairs=("one added",),
    ),
    _bound(
        "lets a disturbance cost two of the budget",
        "Each disturbance uses one of the m.",
        (),
        Model(price=2),
        repairs=("constant by one", "one dropped"),
    ),
    Mistake(
        Hint("gives Bob the coins though Alice disturbs him", "A disturbance adds no coins."),
        "terms",
        ("term dropped",),
        (),
        [Model(pays_when_disturbed=True)],
    ),
    _bound(
        "lets a take cost a disturbance",
        "The budget stays the same when Bob takes an envelope, and when he waits.",
        (),
        *(Model(take=step, idle=idle) for step in _SPENDING for idle in (same, step)),
        repairs=("one dropped", "constant by one"),
    ),
]
MISTAKES = [
    Mistake(
        Hint("takes the smaller d when coins are equal", "Bob takes the larger d."),
        "ranking",
        ("sides swapped", "less or greater", "sign dropped", "key negated", "sign moved"),
        (LARGER_D,),
        [Model(tie=-1)],
    ),
    Mistake(
        Hint("lets only one envelope open at each moment", "Several can have the same s."),
        "loops",
        ("if or while",),
        _LOST,
        [
            _one_slot(list),
            _one_slot(reversed),
            _one_slot(lambda envelopes: sorted(envelopes, key=lambda each: (each[3], each[2]))),
            *(_one_step(fields, catches_up) for fields in (1, 4) for catches_up in (False, True)),
        ],
    ),
    _bound(
        "opens an envelope a moment early",
        "Bob can take it only from s on.",
        (OPENS,),
        _moved(opens=-1),
    ),
    _bound(
        "opens an envelope a moment late", "Bob can take it at s itself.", _LOST, _moved(opens=1)
    ),
    _bound(
        "closes an envelope a moment early",
        "Bob can take it at t itself.",
        _LOST,
        _moved(closes=-1),
    ),
    _bound(
        "closes an envelope a moment late",
        "Bob cannot take it at t + 1.",
        (CLOSES,),
        _moved(closes=1),
    ),
    Mistake(
        Hint(
            "removes envelopes with equal w and d together, as a set does",
            "Use a heap, or a multiset from which you take one copy: s.erase(s.find(value)).",
        ),
        "sets",
        ("erase one copy", "set or multiset"),
        _LOST,
        [_in_a_set(lag=0), _in_a_set(lag=1)],
    ),
    _bound(
        "sets Bob free a moment early",
        "He is busy through d, and free at d + 1.",
        (BUSY,),
        Model(landing=lambda now, d: max(d, now + 1)),
        Model(landing=lambda now, d: d),
        Model(landing=lambda now, d: d, astray=inf),
        repairs=("one added", "one dropped", "bound"),
    ),
    _bound(
        "sets Bob free a moment late",
        "He can take an envelope at d + 1.",
        (MUST_TAKE,),
        Model(landing=lambda now, d: d + 2),
        Model(landing=lambda now, d: d + 2, astray=inf),
        repairs=("constant by one", "one dropped", "bound"),
    ),
    Mistake(
        Hint("reads d as a duration", "It is a moment: Bob is free again at d + 1."),
        "terms",
        ("term dropped", "one added"),
        (MUST_TAKE,),
        [Model(landing=lambda now, d: now + d), Model(landing=lambda now, d: now + d + 1)],
    ),
    _bound(
        "takes nothing at the first moment", "Bob starts at moment 1.", (MUST_TAKE,), Model(start=2)
    ),
    _bound(
        "takes nothing at the last moment",
        "Bob can take an envelope at n itself.",
        (MUST_TAKE,),
        _moved(horizon=-1),
    ),
    _bound(
        "stops its table a moment early, at n",
        "Bob ends at n + 1, where the answer is.",
        (MUST_TAKE,),
        _moved(horizon=-1)._replace(astray=inf),
        repairs=("bound", "one added"),
    ),
    _bound(
        "gives Alice one disturbance too few",
        "She may use from 0 through m.",
        (),
        _moved(budget=-1),
        _moved(budget=-1)._replace(unfilled=0),
        Model(misreadings=(lambda case: case._replace(budget=max(case.budget - 1, 0)),)),
    ),
    _bound(
        "gives Alice one disturbance too many",
        "She may use from 0 through m.",
        (),
        _moved(budget=1),
    ),
    Mistake(
        Hint("assumes that all m disturbances must be spent", "Alice may use fewer."),
        "bounds",
        ("any budget",),
        (),
        [Model(unspent=inf), Model(unspent=inf, disturbs_when_idle=True)],
    ),
    _bound(
        "lets an empty moment cost a disturbance, or end the play",
        "Bob just waits, at no cost.",
        (),
        Model(idle=lambda later: [0] * len(later)),
        Model(idle=lambda later: [inf] * len(later)),
        *(Model(idle=step) for step in _SPENDING),
    ),
    Mistake(
        Hint("seeks the maximum, or lets Bob skip", "Bob cannot, and Alice seeks the minimum."),
        "goal",
        ("min or max", "less or greater", "start at infinity"),
        (),
        [
            Model(better=max),
            Model(better=max, misreadings=(lambda case: case._replace(budget=case.horizon),)),
        ],
    ),
    Mistake(
        Hint("has a sum or a print format of 32 bits", "The answer can reach 10^14."),
        "width",
        _WIDER,
        (),
        [Model(is_narrow=True)],
    ),
    *TERMS,
]
