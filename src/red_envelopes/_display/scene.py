"""Which envelopes and moments a timeline shows, and where along its axis each one falls."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from heapq import nlargest
from typing import TypeVar

from .._problem import Envelope
from .._results import Playthrough
from . import unbroken

MOST_LABELLED = 24
_MOST_DRAWN = 1500  # of each kind: several to a row of pixels already
_PICKUPS_IN_CLOSE_UP = 10
_MOST_TO_SCALE = 120
_Item = TypeVar("_Item")


class Scene:
    """Some envelopes, by number, over the moments `first..last`.

    A timeline that is long for what happens in it has its uneventful spans shrunk to one cell
    each. So nothing is too thin to see, and no moment has to fit a float.
    """

    def __init__(
        self, envelopes: dict[int, Envelope], play: Playthrough, first: int, last: int, cells: int
    ) -> None:
        self.envelopes = envelopes
        self.taken_at = {p.envelope: p.time for p in play.collected if p.envelope in envelopes}
        self.disturbed = _thin(unbroken(at for at in play.disturbances if first <= at <= last))
        self.to_scale = last - first < max(cells, _MOST_TO_SCALE)
        self.edges: Sequence[int] = range(first, last + 2)
        if not self.to_scale:
            events = {first, last, *self.taken_at.values()}
            events.update(*(each[:3] for each in envelopes.values()), *self.disturbed)
            self.edges = sorted(
                {at + end for at in events if first <= at <= last for end in (0, 1)}
            )
        self.width = len(self.edges) - 1

    def span(self, first: int, last: int) -> tuple[int, int]:
        """The left and right of the moments `first..last`, cut off at the scene's ends."""
        left, right = (min(bisect_left(self.edges, at), self.width) for at in (first, last + 1))
        return left, right

    def ticks(self) -> dict[float, str]:
        """As many labels as fit, each under the middle of one moment."""
        fit = 110 // (len(str(self.edges[-2])) + 4)
        step = -(-self.width // fit)
        if self.to_scale:
            unit = 10 ** (len(str(step)) - 1)
            step = next(unit * times for times in (1, 2, 5, 10) if unit * times >= step)
            rounded = self.edges[-self.edges[0] % step : -1 : step]
            return {at - self.edges[0] + 0.5: str(at) for at in rounded}
        cells = [
            cell if self.edges[cell + 1] == self.edges[cell] + 1 else cell + 1
            for cell in range(0, self.width, step)
        ]
        return {cell + 0.5: str(self.edges[cell]) for cell in cells}


def overview(horizon: int, envelopes: Sequence[Envelope], play: Playthrough) -> Scene:
    """The whole timeline, with envelopes in order of opening. Of very many, an even sample."""
    taken = {pickup.envelope for pickup in play.collected}
    order = sorted(range(1, len(envelopes) + 1), key=lambda number: envelopes[number - 1])
    kept = {*_thin([n for n in order if n in taken]), *_thin([n for n in order if n not in taken])}
    drawn = {number: envelopes[number - 1] for number in order if number in kept}
    return Scene(drawn, play, 1, horizon, 10 * len(envelopes) * (len(envelopes) > MOST_LABELLED))


def close_up(envelopes: Sequence[Envelope], play: Playthrough) -> Scene:
    """A few pickups around Alice's first disturbance, and the envelopes that rival them."""
    times = [pickup.time for pickup in play.collected]
    focus = (play.disturbances or times)[0]
    start = max(0, bisect_left(times, focus) - _PICKUPS_IN_CLOSE_UP // 2)
    pickups = play.collected[start : start + _PICKUPS_IN_CLOSE_UP]
    first = min([focus, *(pickup.time for pickup in pickups)])
    last = max([focus, *(pickup.busy_until for pickup in pickups)])
    decisions = sorted([*(pickup.time for pickup in pickups), *play.disturbances])
    decisions = decisions[bisect_left(decisions, first) : bisect_right(decisions, last)]
    taken = {pickup.envelope for pickup in pickups}

    def relevance(number: int) -> tuple[bool, bool, bool, int, int]:
        opens, closes, busy_until, coins = envelopes[number - 1]
        on_offer = bisect_left(decisions, opens) < bisect_right(decisions, closes)
        return number in taken, on_offer, opens <= focus <= closes, coins, busy_until

    near = [n for n, each in enumerate(envelopes, 1) if each.opens <= last and each.closes >= first]
    chosen = sorted(nlargest(MOST_LABELLED, near, key=relevance), key=lambda n: envelopes[n - 1])
    return Scene({number: envelopes[number - 1] for number in chosen}, play, first, last, 0)


def _thin(items: list[_Item]) -> list[_Item]:
    return items[:: len(items) // _MOST_DRAWN + 1]
