"""The optimal plan, and what Bob takes under it."""

from __future__ import annotations

from itertools import repeat

from . import _engine
from ._problem import Problem, numbers_of
from ._results import Explanation, Pickup


def explain(problem: Problem) -> Explanation:
    """The optimal plan with the fewest disturbances, and of those the earliest.

    Of fully tied envelopes Bob takes the first. O(k log k + k m) time, and a bit a table cell.
    Raises `InputError` if the table would pass the limit on work or memory.
    """
    curve, disturbances, pickups = _engine.best_plan(numbers_of(problem))
    fields = [iter(pickups)] * len(Pickup._fields)
    collected = tuple(map(tuple.__new__, repeat(Pickup), zip(*fields)))  # quicker than Pickup()
    return Explanation(curve[-1], tuple(disturbances), collected, tuple(curve))
