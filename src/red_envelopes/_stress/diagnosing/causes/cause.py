"""What a rule says of a failure."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ..mistakes import Mistake
from ..topics import Topic


class Cause(NamedTuple):
    hints: list[str]
    grounds: str = ""  # what the hints rest on
    topics: Sequence[Topic] = ()
    mistakes: Sequence[Mistake] = ()  # the known ones that explain all its answers
    obstacle: str | None = None  # why no small edit can help


ALREADY_SHOWN = Cause([])  # by stderr, or by the build with checks: a hint could only mislead


def hint(words: str, *topics: Topic) -> Cause:
    return Cause([words], topics=topics)
