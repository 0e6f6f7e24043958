"""Why a playthrough goes as it does. Envelopes count from 1, and 0 stands for none."""

from __future__ import annotations

from array import array
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import compress
from operator import itemgetter
from typing import NamedTuple

from . import _engine
from ._problem import Envelope, Problem, numbers_of
from ._results import Pickup, Playthrough


class Denial(NamedTuple):
    """Disturbed moments that all keep Bob from one envelope, and what becomes of it."""

    first: int
    last: int
    envelope: int
    outcome: str  # closes, outranked or delayed; with no envelope, busy or empty
    instead: int  # the envelope that outranks it


def envelope_of(problem: Problem, number: int) -> Envelope:
    return Envelope(*numbers_of(problem)[4 * number - 1 : 4 * number + 3])


def denials(problem: Problem, play: Playthrough) -> list[Denial]:
    moments = sorted({*play.disturbances, *(moment + 1 for moment in play.disturbances)})
    favourite = dict(zip(moments, best_offers(problem, moments)[::2]))
    found: list[Denial] = []
    for now in play.disturbances:
        before = bisect_left(play.collected, (now,))
        envelope, following, instead = favourite[now], favourite[now + 1], 0
        if before and now <= play.collected[before - 1].busy_until:
            envelope, outcome = 0, "busy"
        elif not envelope:
            outcome = "empty"
        elif envelope_of(problem, envelope).closes == now:
            outcome = "closes"
        else:
            outcome, instead = ("delayed", 0) if following == envelope else ("outranked", following)
        goes_on = found and found[-1][1:4] == (
            now - 1,
            envelope,
            "delayed" if envelope else outcome,
        )
        found.append(Denial(found.pop().first if goes_on else now, now, envelope, outcome, instead))
    return found


def rivals(problem: Problem, pickups: Sequence[Pickup]) -> Iterator[tuple[int, int, str]]:
    """For each pickup that had any: its time, the best rival, and the field on which that lost."""
    numbers = numbers_of(problem)
    seconds = best_offers(problem, list(map(itemgetter(0), pickups)))[1::2]
    for (time, _, coins, busy_until), rival in zip(
        compress(pickups, seconds), filter(None, seconds)
    ):
        if numbers[4 * rival + 2] < coins:
            yield time, rival, "coins"
        else:
            yield time, rival, "busy_until" if numbers[4 * rival + 1] < busy_until else "order"


def waits(problem: Problem, play: Playthrough) -> list[tuple[int, int]]:
    """The first and last moment of each span in which Bob is free, undisturbed and offered none."""
    starts = sorted([*map(itemgetter(0), play.collected), *play.disturbances])
    ends = sorted([0, *map(itemgetter(3), play.collected), *play.disturbances])
    starts.append(problem.horizon + 1)
    return [(end + 1, start - 1) for end, start in zip(ends, starts) if end + 1 < start]


def best_offers(problem: Problem, moments: Sequence[int]) -> Sequence[int]:
    """Bob's two favourite envelopes at each of these ascending moments, flat."""
    return _engine.active.best_offers(numbers_of(problem), array("q", moments))
