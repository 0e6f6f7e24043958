"""What a compiler can tell of a source besides building it. Of a command, it can tell nothing."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ..running.runner import Program


@dataclass
class Inspection:
    checked: Program | None = None  # a build that stops at undefined behaviour
    source_name: str = ""  # as that build gives it
    wrong_formats: Sequence[str] = ()  # warnings of a %d that does not fit its value
    notes: Sequence[str] = ()  # of checks that this compiler lacks
    unchecked: str | None = None  # why there is no `checked`, if the language has one
