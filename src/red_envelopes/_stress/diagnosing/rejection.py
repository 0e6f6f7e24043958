"""Why a source does not compile: the telling part of the complaints, and a hint if one is sure."""

from __future__ import annotations

import re

from ..building import differences
from ..building.builder import MOST_LINKED, CompileError
from ..results import Rejected

_MOST_LINES = 15
_ERROR = re.compile("error|undefined")
_INCOMPLETE = re.compile(
    r"""(?mx) ^ (?= .* (?:incomplete\ type|undefined\ template) )
    .*? \b std:: (array|bitset|deque|list|map|set|tuple|vector) <   # each has its own header"""
)

_Explanation = tuple[int, str]  # where in the complaints the cause shows, and the hint


def rejection(error: CompileError) -> Rejected:
    for rule in (_unlinkable, _difference, _missing_header, _go_package):
        if explained := rule(error):
            offset, hint = explained
            return Rejected(_lines_from(error.complaints, offset), [hint])
    first = _ERROR.search(error.complaints)
    return Rejected(_lines_from(error.complaints, first.start() if first else 0), [])


def too_much_declared(size: int) -> str:
    return f"Your program declares {size / 2**20:,.0f} MB of arrays, which is over the limit."


def _lines_from(complaints: str, offset: int) -> list[str]:
    return complaints[complaints.rfind("\n", 0, offset) + 1 :].strip().splitlines()[:_MOST_LINES]


def _unlinkable(error: CompileError) -> _Explanation | None:
    if error.declared_bytes >= MOST_LINKED:
        return 0, too_much_declared(error.declared_bytes)
    return None


def _difference(error: CompileError) -> _Explanation | None:
    return differences.explanation(error.complaints)


def _missing_header(error: CompileError) -> _Explanation | None:
    code = error.source.code()
    for found in _INCOMPLETE.finditer(error.complaints):
        name = found[1]
        is_used = re.search(rf"\b{name}\s*<", code)
        if is_used and f"<{name}>" not in code and "bits/stdc++.h" not in code:
            return found.start(), f"Your program uses std::{name} without #include <{name}>."
    return None


def _go_package(error: CompileError) -> _Explanation | None:
    package = re.match(r"\s*package\s+(\w+)", error.source.code())
    if package and "requires exactly one main package" in error.complaints:
        return 0, f"Your program's package is {package[1]}, and must be main. Write: package main"
    return None
