"""What `replay` and `explain` return."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple


class Pickup(NamedTuple):
    """At `time` Bob takes the `envelope`-th envelope, counting from 1."""

    time: int
    envelope: int
    coins: int
    busy_until: int


@dataclass(frozen=True)
class Playthrough:
    """Bob's total, Alice's moments and what he takes, both in time order."""

    coins: int
    disturbances: tuple[int, ...]
    collected: tuple[Pickup, ...]


@dataclass(frozen=True)
class Explanation(Playthrough):
    """An optimal playthrough. `curve[j]` is the answer for a budget of j, from 0 to m."""

    curve: tuple[int, ...]


# Pickles and help() then name the public home. Set late, as dataclass looks the module up.
Pickup.__module__ = Playthrough.__module__ = Explanation.__module__ = "red_envelopes"
