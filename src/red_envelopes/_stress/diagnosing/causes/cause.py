"""What is said of a failure."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ..hint import Topic
from ..mistakes import Mistake
from ..rules import Rule


class Cause(NamedTuple):
    hints: list[str]
    grounds: str = ""  # what the hints rest on
    topics: Sequence[Topic] = ()
    mistakes: Sequence[Mistake] = ()  # the known ones that explain all its answers
    rules: Sequence[Rule] = ()  # that its plays break
    advice: Sequence[str] = ()  # lines to follow the hints; a command stands on one of its own


ALREADY_SHOWN = Cause([])  # by stderr, or by the build with checks: a hint could only mislead


def hint(words: str, *topics: Topic) -> Cause:
    return Cause([words], topics=topics)
