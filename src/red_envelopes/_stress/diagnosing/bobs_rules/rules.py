"""The rules that Bob must keep, and what we tell a program that breaks each."""

from __future__ import annotations

from typing import NamedTuple

from ...results import Hint
from ..topics import Topic


class Rule(NamedTuple):
    name: str
    hint: Hint
    topics: tuple[Topic, ...]


MOST_COINS = Rule(
    "most coins",
    Hint(
        "takes an envelope with fewer coins than the best one that is open",
        "Bob takes the most coins. Look at how it keeps and ranks the open envelopes.",
    ),
    ("ranking", "fields"),
)
LARGER_D = Rule(
    "larger d",
    Hint(
        "does not always take the larger d when coins are equal",
        "Bob does. Look at how it ranks the envelopes.",
    ),
    ("ranking",),
)
OPENS = Rule(
    "opens",
    Hint(
        "takes an envelope before it opens",
        "Bob cannot take it before s. Look at when it adds an envelope.",
    ),
    ("bounds", "fields"),
)
CLOSES = Rule(
    "closes",
    Hint(
        "takes an envelope that has closed",
        "Bob cannot take it after t. Look at how it removes closed envelopes.",
    ),
    ("loops", "bounds", "fields"),
)
MUST_TAKE = Rule(
    "must take",
    Hint(
        "sometimes takes nothing, though an envelope is open",
        "Bob must take one. Look at where it can lose an envelope, or a cell of its table. "
        "A table that gives Alice a disturbance too many looks the same.",
    ),
    ("bounds", "loops", "goal"),
)
BUSY = Rule(
    "busy",
    Hint(
        "takes an envelope while Bob is still busy",
        "Bob is free again only at d + 1. Look at where it goes on after it takes an envelope.",
    ),
    ("bounds", "fields"),
)

RULES = MOST_COINS, LARGER_D, OPENS, CLOSES, MUST_TAKE, BUSY
