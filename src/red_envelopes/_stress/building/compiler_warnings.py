"""What a C or C++ compiler warns of, in the code that a program uses."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ..code.source import Source

_MISMATCH = re.compile(
    r"""(?x) format\ .* (?: expects\ argument\ of | specifies )\ type    # GCC's words; Clang's
    (?P<expected> .* )\ but\ (?P<given> .* )"""
)
_WIDE = re.compile("long long|int64_t")  # on the judge
# Nearly all solutions ignore what scanf gives. Only Clang minds l + r >> 1 and its like.
_HABITS = re.compile(r"\[-W(?:unused-result|[\w-]+-parentheses|dangling-else)\]")


def first_warning(complaints: str, source: Source) -> str | None:
    warnings = _warnings(complaints, source)
    return next((f"{place}: {said}" for place, said in warnings if not _HABITS.search(said)), None)


def wrong_formats(complaints: str, source: Source) -> list[str]:
    """A warning for the first format that has 32 bits where its value has 64, or the reverse."""
    for place, said in _warnings(complaints, source):
        if not (found := _MISMATCH.match(said)):
            continue
        expected, given = found["expected"], found["given"]
        is_too_narrow = _WIDE.search(given) and not _WIDE.search(expected) and "int" in expected
        is_too_wide = _WIDE.search(expected) and "int" in given and "long" not in given
        if is_too_narrow or is_too_wide:
            fitting = "a long long needs %lld" if is_too_narrow else "an int needs %d"
            return [f"{place}: a format does not fit its value, as {fitting}"]
    return []


def _warnings(complaints: str, source: Source) -> Iterator[tuple[str, str]]:
    """The place and the words of each."""
    used = source.used_code(with_overloads=False).split("\n")
    pattern = rf"(?m)^({re.escape(source.name)}:(\d+)):\d+: warning: (.*\S)"  # a.c:7:2: warning: x
    for place, line, said in re.findall(pattern, complaints):
        if "".join(used[int(line) - 1 : int(line)]).strip():
            yield place, said
