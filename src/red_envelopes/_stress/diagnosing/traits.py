"""What a failure may need of an input, each with a way to take it out and keep the rest."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable
from typing import NamedTuple

from ..._cases.case import Case
from ..._limits import CONTEST_COINS
from .topics import Topic


class Trait(NamedTuple):
    lacking: str  # follows "inputs"
    suspect: str  # follows "look at"
    topics: list[Topic]
    remove: Callable[[Case], Case]  # leaves a case that lacks it as it is
    is_vague: bool = False  # so it is named only if no other is


def _without_ties(case: Case) -> Case:
    envelopes, worth = list(case.envelopes), 0
    order = sorted(range(len(envelopes)), key=lambda at: envelopes[at][3])
    for most, at in enumerate(order, CONTEST_COINS + 1 - len(order)):
        s, t, d, w = envelopes[at]
        worth = min(max(w, worth + 1), most)
        envelopes[at] = s, t, d, worth
    return case._replace(envelopes=envelopes)


def _without_large_coins(case: Case) -> Case:
    coins = sorted({w for _, _, _, w in case.envelopes})
    ranked = [(s, t, d, bisect_right(coins, w)) for s, t, d, w in case.envelopes]
    return case._replace(envelopes=ranked) if coins[-1] > 1000 else case


def _without_empty_moments(case: Case) -> Case:
    kept = sorted({x for s, t, _, _ in case.envelopes for x in range(s, t + 1)})
    at = [bisect_right(kept, x) for x in range(case.horizon + 1)]
    return Case(len(kept), case.budget, [(at[s], at[t], at[d], w) for s, t, d, w in case.envelopes])


def _without_overlap(case: Case) -> Case:
    envelopes, delay, closed = list(case.envelopes), 0, 0
    for (s, t, d, w), at in sorted(zip(case.envelopes, range(len(envelopes)))):
        delay = max(delay, closed + 1 - s)
        envelopes[at], closed = (s + delay, t + delay, d + delay, w), t + delay
    return Case(case.horizon + delay, case.budget, envelopes)


# The more telling first.
TRAITS = {
    "disturbances": Trait(
        "with m = 0",
        "disturbances, not at Bob's choice",
        ["goal", "bounds"],
        lambda case: case._replace(budget=0),
    ),
    "ties": Trait(
        "where all w differ", "envelopes that hold equal coins", ["ranking"], _without_ties
    ),
    "large coins": Trait(
        "with w up to 1000", "arithmetic on large sums", ["width"], _without_large_coins
    ),
    "file order": Trait(
        "sorted by s",
        "what it assumes of the envelopes' order",
        ["ranking"],
        lambda case: case._replace(envelopes=sorted(case.envelopes, key=lambda each: each[0])),
    ),
    "t < d": Trait(
        "with every t = d",
        "where it uses t and where d",
        ["fields"],
        lambda case: case._replace(envelopes=[(s, d, d, w) for s, _, d, w in case.envelopes]),
    ),
    "s < t": Trait(
        "with every s = t",
        "envelopes that stay open",
        ["fields"],
        lambda case: case._replace(envelopes=[(t, t, d, w) for _, t, d, w in case.envelopes]),
    ),
    "empty moments": Trait(
        "with an envelope always open", "moments with none", ["bounds"], _without_empty_moments
    ),
    "overlap": Trait(
        "with no two envelopes open at once",
        "how it keeps and ranks them",
        ["loops"],
        _without_overlap,
        is_vague=True,
    ),
}
