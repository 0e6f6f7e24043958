"""Cut time into the O(k) stretches that Bob can reach."""

from __future__ import annotations

from collections.abc import Sequence

from .choices import choose, lay_out

# The fields are listed in cut_stretches. A plain tuple is several times cheaper than a named one.
Stretch = tuple[int, int, int, int, bool, bool]


def cut_stretches(numbers: Sequence[int]) -> list[Stretch]:
    """Cut wherever Bob's choice changes or he can become free, and keep what he can reach.

    Disturbing part of a stretch only delays the same pick, so Alice disturbs all of it or none.
    A stretch is a tuple of:
      start         its first moment
      length        the disturbances it costs; more than the budget if Alice cannot pay
      coins         what Bob's choice holds; 0 if nothing is open
      landing       the moment at which he is free again after taking it
      lands_first   whether no earlier stretch has the same landing
      is_landing    whether an earlier stretch lands on this one
    """
    moments, (opens, closes, busy_until) = lay_out(numbers)
    places = len(moments)
    choices = choose(places, opens, closes, busy_until, numbers[6::4])
    choices[-1] = -1  # unlike any choice, so the last stretch ends here

    never = numbers[1] + 1
    need = [never] * places  # the fewest disturbances with which Bob lands on a place
    need[1] = 0
    spent = never  # the fewest with which he reaches the present stretch
    start = appeal = coins = landing = 0
    lands_first = is_landing = False
    stretches = []
    for moment, choice, on_landing in zip(moments, choices, need):
        if choice == appeal and on_landing == never:
            continue
        if spent < never:
            length = moment - start
            if coins:
                spent += length
                if spent >= never:
                    length = never
            stretches.append((start, length, coins, landing, lands_first, is_landing))
        start = moment
        appeal = choice
        is_landing = on_landing < never
        if on_landing < spent:
            spent = on_landing
        coins = appeal // places
        if coins > 0 and spent < never:
            place = appeal % places + 1
            landing = moments[place]
            lands_first = need[place] == never
            if spent < need[place]:
                need[place] = spent
    return stretches
