"""Bob's rules, and the hint for each. It tells of the play, and never of a line."""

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
        "Bob takes the most coins.",
    ),
    ("ranking", "fields"),
)
LARGER_D = Rule(
    "larger d",
    Hint("does not always take the larger d when coins are equal", "Bob does."),
    ("ranking",),
)
OPENS = Rule(
    "opens",
    Hint("takes an envelope before it opens", "Bob cannot take it before s."),
    ("bounds", "fields"),
)
CLOSES = Rule(
    "closes",
    Hint("takes an envelope that has closed", "Bob cannot take it after t."),
    ("loops", "bounds", "fields"),
)
MUST_TAKE = Rule(
    "must take",
    Hint("sometimes takes nothing, though an envelope is open", "Bob must take one."),
    ("bounds", "loops", "goal"),
)
BUSY = Rule(
    "busy",
    Hint("takes an envelope while Bob is still busy", "Bob is free again only at d + 1."),
    ("bounds", "fields"),
)

RULES = MOST_COINS, LARGER_D, OPENS, CLOSES, MUST_TAKE, BUSY
