"""The telling part of a compiler's complaints."""

from __future__ import annotations

import re
from typing import NamedTuple

_MOST_LINES = 15


class Rejected(NamedTuple):
    complaints: list[str]


def rejection(complaints: str) -> Rejected:
    lines = complaints.strip().splitlines()
    first = next((at for at, line in enumerate(lines) if re.search("error|undefined", line)), 0)
    return Rejected(lines[first : first + _MOST_LINES])
