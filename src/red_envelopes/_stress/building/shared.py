"""What is the same for all sources of one command, and so is made once."""

from __future__ import annotations

import re
import threading
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable
from pathlib import Path

_FEWEST_SOURCES = 4  # for which a precompiled header saves more time than it takes
_MOST_HEADERS = 2  # as one can have 100 MB
_COMMENTS = r"(?: \s | // [^\n\\]* \n | /\* (?: (?!\*/) . )* \*/ )*"
_INCLUDE = re.compile(rf"(?sx) {_COMMENTS} \# [ \t]* include [ \t]* < ( [\w/+]+ (?:\.h)? ) >")


class Shared:
    def __init__(self, folder: Path, texts: Iterable[str] = ()) -> None:
        """Compilers may read the `folder`, and no source's build or run can write it."""
        counts = Counter(filter(None, map(first_includes, texts))).most_common(_MOST_HEADERS)
        self.folder = folder
        self.includes = {it for it, count in counts if count >= _FEWEST_SOURCES}
        self._locks: dict[Hashable, threading.Lock] = defaultdict(threading.Lock)
        self._flags: dict[Hashable, list[str]] = {}

    def flags(self, key: Hashable, find: Callable[[], list[str]]) -> list[str]:
        with self._locks[key]:
            if key not in self._flags:
                self._flags[key] = find()
        return self._flags[key]


def first_includes(text: str) -> tuple[str, ...]:
    """The library's headers that come before all else, so that no macro or pragma changes them."""
    headers: list[str] = []
    at = 0
    while "bits/stdc++.h" not in headers and (found := _INCLUDE.match(text, at)):
        headers.append(found[1])
        at = found.end()
    return tuple(headers)
