"""The rules played out under any plan. Shares nothing with the engines, so it can check them."""

from __future__ import annotations

from collections.abc import Iterable
from heapq import heappop, heappush
from itertools import count
from typing import SupportsIndex

from ._limits import InputError
from ._problem import Problem, as_integer, numbers_of
from ._results import Pickup, Playthrough
from ._terminal_text import excerpt
from ._wording import show_integer


def replay(problem: Problem, disturbances: Iterable[SupportsIndex]) -> Playthrough:
    """What Bob collects if Alice disturbs at these moments, given in any order.

    O((k + m) log (k + m)), whatever n is. Raises `InputError` for a moment outside 1..n, a
    repeat, or more than m moments.
    """
    numbers = numbers_of(problem)
    disturbed = _checked_plan(problem, disturbances)
    unopened = sorted(zip(*(numbers[field::4] for field in range(3, 7)), count(1)), reverse=True)
    offers: list[tuple[int, int, int, int]] = []
    collected = []
    moment = 1
    while unopened or offers:
        while unopened and unopened[-1][0] <= moment:
            _, closes, busy_until, coins, envelope = unopened.pop()
            heappush(offers, (-coins, -busy_until, envelope, closes))
        while offers and offers[0][3] < moment:
            heappop(offers)
        if not offers:
            moment = unopened[-1][0] if unopened else moment
        elif moment in disturbed:
            moment += 1
        else:
            coins, busy_until, envelope, _ = heappop(offers)
            collected.append(Pickup(moment, envelope, -coins, -busy_until))
            moment = 1 - busy_until
    total = sum(pickup.coins for pickup in collected)
    return Playthrough(total, tuple(sorted(disturbed)), tuple(collected))


def _checked_plan(problem: Problem, disturbances: Iterable[object]) -> set[int]:
    if isinstance(disturbances, (str, bytes)) or not isinstance(disturbances, Iterable):
        raise TypeError(f"expected a collection of moments, not {type(disturbances).__name__}")
    moments: set[int] = set()
    for value in disturbances:
        moment = as_integer(value)
        if moment is None:
            raise InputError(f"plan: the moment {excerpt(repr(value))} is not an integer")
        if not 1 <= moment <= problem.horizon:
            raise InputError(f"plan: moment {show_integer(moment)} is outside 1..{problem.horizon}")
        if moment in moments:
            raise InputError(f"plan: moment {moment} is repeated")
        if len(moments) == problem.budget:
            raise InputError(f"plan: it has more moments than the budget, m = {problem.budget}")
        moments.add(moment)
    return moments
