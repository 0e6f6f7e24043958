"""Which branches of #if the judge takes, as far as we can tell without its compiler."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from .outline import DIRECTIVE

_WORDS = re.compile(r"\W*(\w*)\s*(\w*)")  # define and A in: #define A 1
_SIMPLE_TEST = re.compile(
    r"""(?x) \s* \# \s* if
    (?: (?P<negated> n | \s* ! \s* (?=defined) ) | \s* ) def (?:ined)? \s* \(? \s*
    (?! \w* (?: WIN|linux|unix|_MAX|32|64 ) )           # the system may define such a name,
    (?P<macro> [A-Za-z]\w* | _DEBUG ) \s* \)? \s* \Z    # and any that starts with _"""
)


class Branch(NamedTuple):
    test: int  # where the line of its test starts
    place: range
    is_taken: bool | None  # if we know


def branches(code: str) -> Iterator[Branch]:
    """We know only tests such as `#ifdef LOCAL`, of a name that the source itself decides."""
    defined: dict[str, bool | None] = {"ONLINE_JUDGE": True}
    # The test of each branch that is open, and which branches of its chain are taken.
    opened: list[tuple[re.Match[str], list[bool | None]]] = []
    for line in DIRECTIVE.finditer(code):
        word, name = _WORDS.findall(line[0])[0]
        if word.startswith("if"):
            test = _SIMPLE_TEST.match(line[0])
            value = test and defined.get(test["macro"], False)
            is_taken = value != bool(test["negated"]) if test and value is not None else None
            opened.append((line, [is_taken]))
        elif word in ("else", "elif", "endif") and opened:
            head, chain = opened.pop()
            yield Branch(head.start(), range(head.end(), line.start()), chain[-1])
            is_taken = False if True in chain else None if None in chain or word == "elif" else True
            opened += [] if word == "endif" else [(line, [*chain, is_taken])]
        elif word == "define" and False not in (around := [chain[-1] for _, chain in opened]):
            defined[name] = defined.get(name) or (None if None in around else True)


def uncertain_places(code: str) -> list[range]:
    """Those under a test such as of the system, or of the width of a type."""
    return [range(test, place.stop) for test, place, is_taken in branches(code) if is_taken is None]
