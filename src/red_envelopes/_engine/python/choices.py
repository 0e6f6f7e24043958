"""What Bob would pick at each moment. O(k log k)."""

from __future__ import annotations

from array import array
from collections.abc import Sequence


def lay_out(numbers: Sequence[int]) -> tuple[Sequence[int], list[Sequence[int]]]:
    """Number the places in time where anything can change, and restate s, t and d in them.

    Place p covers moments[p] up to moments[p + 1]; the last place is n + 1. On a short
    timeline every moment is its own place.
    """
    horizon, count = numbers[0], numbers[2]
    opens, closes, busy_until = numbers[3::4], numbers[4::4], numbers[5::4]
    if horizon <= 4 * count:
        return range(horizon + 2), [opens, closes, busy_until]
    moments = sorted({0, 1, horizon + 1, *opens, *(last + 1 for last in (*closes, *busy_until))})
    place_of = {moment: place for place, moment in enumerate(moments)}
    return moments, [
        array("q", [place_of[first] for first in opens]),
        array("q", [place_of[last + 1] - 1 for last in closes]),
        array("q", [place_of[last + 1] - 1 for last in busy_until]),
    ]


def choose(
    places: int,
    opens: Sequence[int],
    closes: Sequence[int],
    busy_until: Sequence[int],
    coins: Sequence[int],
) -> list[int]:
    """The appeal of Bob's pick at each place, or 0. The past has no say, as t <= d.

    An appeal is coins * places + d, so it ranks envelopes as Bob does. Each envelope, his
    favourite first, claims the places in its window that are still free.
    """
    appeals = [worth * places + busy for worth, busy in zip(coins, busy_until)]
    choices = [0] * places
    skip_to = array("i", choices)  # 0 if free; else all is claimed from here to there
    for envelope in sorted(range(len(appeals)), key=appeals.__getitem__, reverse=True):
        place = opens[envelope]
        end = closes[envelope] + 1
        while place < end:
            after = skip_to[place]
            if after >= end:
                break
            skip_to[place] = end
            if after:
                place = after
            else:
                choices[place] = appeals[envelope]
                place += 1
    return choices
