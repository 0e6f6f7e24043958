"""Small inputs whose answers show a play. Coins are large and random, so few totals are equal."""

from __future__ import annotations

from collections.abc import Iterator

from ..._cases.case import Case, PlainEnvelope
from ..._cases.dice import Dice

# No total of a small input reaches 10^9, so a narrow type or a small infinity does not show.
_COINS = 10**6, 5 * 10**7
_MOST_ENVELOPES = 6


def fresh(dice: Dice, is_disturbed: bool) -> Case:
    k = dice.between(2, _MOST_ENVELOPES)
    n = dice.between(2 + k // 3, 2 * k)
    worths = dice.pick([2, 3, 99])  # how many different coins it may have
    envelopes = [_envelope(dice, n, worths) for _ in range(k)]
    return with_large_coins(dice, Case(n, dice.between(1, 3) if is_disturbed else 0, envelopes))


def similar(dice: Dice, case: Case) -> Case:
    """With one envelope more, or with one or two that have other moments."""
    n, m, envelopes = case.horizon + 1, case.budget, [*case.envelopes]
    if len(envelopes) < _MOST_ENVELOPES and dice.between(0, 2) == 0:
        new = *_envelope(dice, n, 1)[:3], dice.between(*_COINS)
        envelopes.insert(dice.between(0, len(envelopes)), new)
    for _ in range(dice.between(len(envelopes) == len(case.envelopes), 2)):
        at = dice.between(0, len(envelopes) - 1)
        moved = (min(max(x + dice.pick([-2, -1, 0, 0, 1, 2]), 1), n) for x in envelopes[at][:3])
        s, t, d = sorted(moved)
        envelopes[at] = s, t, d, envelopes[at][3]
    return Case(max(d for _, _, d, _ in envelopes), m, envelopes)


def from_each_moment(case: Case) -> Iterator[Case]:
    """With m = 0. One more envelope, the best of all, keeps Bob busy up to each moment in turn."""
    n, _, envelopes = case
    yield Case(n, 0, envelopes)
    for d in range(1, n):
        yield Case(n, 0, [*envelopes, (1, 1, d, _COINS[1] + 1)])


def with_large_coins(dice: Dice, case: Case) -> Case:
    """Their order and their ties stay."""
    old = sorted({w for _, _, _, w in case.envelopes})
    new = dict(zip(old, sorted(dice.between(*_COINS) for _ in old)))
    return case._replace(envelopes=[(s, t, d, new[w]) for s, t, d, w in case.envelopes])


def _envelope(dice: Dice, n: int, worths: int) -> PlainEnvelope:
    s = dice.between(1, n)
    t = min(s + dice.pick([0, 0, 1, 1, 2, 3, 6]), n)
    return s, t, min(t + dice.pick([0, 0, 0, 1, 1, 2, 3]), n), dice.between(1, worths)
