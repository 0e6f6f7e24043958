"""The rules of the statement, and what we tell a program that breaks each."""

from __future__ import annotations

from typing import NamedTuple

from .hint import Topic

_RANKING = "how it ranks the envelopes"
_TABLE = "its table"


class Rule(NamedTuple):
    name: str
    hint: str
    part: str  # of a solution, to look at
    topics: tuple[Topic, ...]


MOST_COINS = Rule(
    "most coins",
    "Your program takes an envelope with fewer coins than the best one that is open. "
    "Bob takes the most coins.",
    "how it keeps and ranks the open envelopes",
    ("ranking", "fields"),
)
LARGER_D = Rule(
    "larger d",
    "Your program does not always take the larger d when coins are equal. Bob does.",
    _RANKING,
    ("ranking",),
)
OPENS = Rule(
    "opens",
    "Your program takes an envelope before it opens. Bob cannot take it before s.",
    "when it adds an envelope",
    ("bounds", "fields"),
)
CLOSES = Rule(
    "closes",
    "Your program takes an envelope that has closed. Bob cannot take it after t.",
    "how it removes closed envelopes",
    ("loops", "bounds", "fields"),
)
MUST_TAKE = Rule(
    "must take",
    "Your program sometimes takes nothing, though an envelope is open. Bob must take one.",
    "where it can lose an envelope, or a cell of its table",
    ("bounds", "loops", "goal"),
)
BUSY = Rule(
    "busy",
    "Your program takes an envelope while Bob is still busy. Bob is free again only at d + 1.",
    "where it goes on after it takes an envelope",
    ("bounds", "fields"),
)
BUDGET = Rule(
    "budget",
    "Your program lets Alice disturb more than m times. She has only m moments.",
    _TABLE,
    ("bounds",),
)
BEST_PLAN = Rule(
    "best plan",
    "Your program misses Alice's best plan. She has a better one than the one that it found.",
    _TABLE,
    ("goal", "bounds"),
)

BOB = MOST_COINS, LARGER_D, OPENS, CLOSES, MUST_TAKE, BUSY
ALICE = BUDGET, BEST_PLAN
