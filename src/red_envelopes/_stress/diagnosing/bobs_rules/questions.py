"""Small inputs whose answers show a play. Coins are large and random, so few totals are equal."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import count, islice

from ...._cases.case import Case, PlainEnvelope
from ...._cases.dice import Dice
from .plays import Plays, can_play
from .rules import LARGER_D

# No total of a small input reaches 10^9, so a narrow type or a small infinity does not show.
_COINS = 10**6, 5 * 10**7
_MOST_ENVELOPES = 6
_FRESH, _WITH_TIES, _ASKED_AGAIN = 72, 24, 12


def about_bob(dice: Dice, failed: Iterable[Case]) -> list[Case]:
    """With m = 0: like the inputs that it has failed, and fresh ones."""
    known = _asked_again(dice, failed)
    # A rare fault of Bob's could pass for Alice's, as only she brings him to some moments.
    late_starts = (each for case in known[:2] for each in _from_each_moment(case))
    fresh = (_fresh(dice) for _ in count())
    # A tie seldom matters by chance, so some are chosen for that.
    with_ties = (case for case in fresh if len(Plays(case, [LARGER_D]).totals) > 1)
    new = [*islice(with_ties, _WITH_TIES), *islice(fresh, _FRESH - _WITH_TIES)]
    return [*known, *late_starts, *new]


def about_alice(dice: Dice, failed: Iterable[Case]) -> list[Case]:
    cases = [*_asked_again(dice, failed), *(_fresh(dice) for _ in range(_FRESH // 2))]
    return [case._replace(budget=dice.pick([1, 1, 2, 3])) for case in cases]


def _asked_again(dice: Dice, failed: Iterable[Case]) -> list[Case]:
    playable = [*filter(can_play, failed)]
    step = len(playable) // _ASKED_AGAIN + 1
    return [_with_large_coins(dice, case) for case in playable[::step]]


def _fresh(dice: Dice) -> Case:
    k = dice.between(2, _MOST_ENVELOPES)
    n = dice.between(2 + k // 3, 2 * k)
    worths = dice.pick([2, 3, 99])  # how many different coins it may have
    envelopes = [_envelope(dice, n, worths) for _ in range(k)]
    return _with_large_coins(dice, Case(n, 0, envelopes))


def _from_each_moment(case: Case) -> Iterator[Case]:
    """One more envelope, the best of all, keeps Bob busy up to each moment in turn."""
    n, _, envelopes = case
    return (Case(n, 0, [*envelopes, (1, 1, d, _COINS[1] + 1)]) for d in range(1, n))


def _with_large_coins(dice: Dice, case: Case) -> Case:
    """And with m = 0. The order of the coins and their ties stay."""
    old = sorted({w for _, _, _, w in case.envelopes})
    new = dict(zip(old, sorted(dice.between(*_COINS) for _ in old)))
    return Case(case.horizon, 0, [(s, t, d, new[w]) for s, t, d, w in case.envelopes])


def _envelope(dice: Dice, n: int, worths: int) -> PlainEnvelope:
    s = dice.between(1, n)
    t = min(s + dice.pick([0, 0, 1, 1, 2, 3, 6]), n)
    tail = dice.pick([0, 0, 0, 1, 1, 2, 3, n, n])
    return s, t, min(t + tail, n), dice.between(1, worths)
