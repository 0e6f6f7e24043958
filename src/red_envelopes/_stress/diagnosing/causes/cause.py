"""What is said of a failure."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from ...results import Hint, Unfinished
from ...running.trial import Trial
from ..bobs_rules.rules import Rule
from ..topics import Topic


class Cause(NamedTuple):
    hints: list[Hint]
    grounds: str = ""  # what the hints rest on
    topics: Sequence[Topic] = ()
    rules: Sequence[Rule] = ()  # that its plays break
    is_shown_by: Callable[[Trial], bool] = lambda _: True  # a wrong answer that suits the report
    mistakes: int = 0  # how many known ones it names
    repairs: Sequence[str] = ()  # the kinds of edit that undo those
    witnesses: Mapping[Hint, bytes] = {}  # for a known mistake, an input that fails by it alone
    unfinished: Unfinished | None = None
    needs_comparing: bool = False  # it names no mistake, so the user must look for it


ALREADY_SHOWN = Cause([])  # by stderr, or by the build with checks: a hint could only mislead


def hint(fault: str, advice: str, *topics: Topic, kind: str | None = None) -> Cause:
    return Cause([Hint(fault, advice, kind=kind)], topics=topics)
