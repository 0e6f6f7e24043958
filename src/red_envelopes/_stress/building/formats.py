"""A format of scanf or printf that has 32 bits where its value has 64, or the other way round."""

from __future__ import annotations

import re

from ..code.source import Source

_MISMATCH = re.compile(
    r"""(?mx) ^ (?P<file> .* ) : (?P<line> \d+ ) :\d+:\ warning:\ format\ .*
    (?: expects\ argument\ of | specifies )\ type    # in GCC's words, and in Clang's
    (?P<expected> .* )\ but\ (?P<given> .* )"""
)
_WIDE = re.compile("long long|int64_t")  # on the judge


def wrong_formats(complaints: str, source: Source) -> list[str]:
    """A warning for the first, if the program uses that code."""
    used = source.used_code(with_overloads=False).split("\n")
    for found in _MISMATCH.finditer(complaints):
        expected, given = found["expected"], found["given"]
        is_too_narrow = _WIDE.search(given) and not _WIDE.search(expected) and "int" in expected
        is_too_wide = _WIDE.search(expected) and "int" in given and "long" not in given
        line = int(found["line"])
        is_used = found["file"] == source.name and "".join(used[line - 1 : line]).strip()
        if is_used and (is_too_narrow or is_too_wide):
            fitting = "a long long needs %lld" if is_too_narrow else "an int needs %d"
            return [f"{source.name}:{line}: a format does not fit its value, as {fitting}"]
    return []
