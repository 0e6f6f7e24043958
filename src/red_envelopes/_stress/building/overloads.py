"""Overloads such as pr(int) and pr(long), which would be one if `long` were built as `int`."""

from __future__ import annotations

import re
from collections import Counter

from ..code.source import Source
from ..code.usage import overloads

_LONG = r"(?: (?:un)?signed\ +)? long (?:\ +int)?"
_ALIASES = [
    rf"\b typedef \s+ (?P<type> {_LONG} ) \s+ (?P<name> \w+ ) \s* ;",
    rf"\b using \s+ (?P<name> \w+ ) \s* = \s* (?P<type> {_LONG} ) \s* ;",
    rf"\b define \s+ (?P<name> \w+ ) \ + (?P<type> {_LONG} ) \ * $",
]
_HEAD = re.compile(r"(\w+|operator\W*?)\s*\(([^()]*)\)")  # pr(long x), operator<<(long x)
_PARAMETER_NAME = re.compile(
    r"(?<=[\w&*>])\s*\b(?!(?:long|unsigned|char|short|double)\b)\w+\s*(?=,|$)"
)
_AS_INT = re.compile(r"\b(?:int|int32_t|signed|const|long)\b|[\s&]")


def aliases_of_long(code: str) -> dict[str, str]:
    """`typedef long ll;` gives ll: long."""
    found = (each for alias in _ALIASES for each in re.finditer(f"(?mx){alias}", code))
    return {each["name"]: each["type"] for each in found if each["name"] not in ("int", "long")}


def overloads_for_long(source: Source) -> list[range]:
    """The places of those that must stay as they are, as there is one for `int` too."""
    code = source.code()
    aliases, signatures, for_long = aliases_of_long(code), {}, []
    for place in overloads(code, source.syntax):
        if head := _HEAD.search(code, place.start, place.stop):
            types = re.sub(r"\w+", lambda word: aliases.get(word[0], word[0]), head[2])
            types = re.sub(r"\blong\s+(?:long|double)\b", "wide", _PARAMETER_NAME.sub("", types))
            signatures[place] = head[1], _AS_INT.sub("", types)
            for_long += [place] if re.search(r"\blong\b", types) else []
    counts = Counter(signatures.values())
    return [place for place in for_long if counts[signatures[place]] > 1]
