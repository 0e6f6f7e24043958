"""A command that needs no building."""

from __future__ import annotations

from typing import NamedTuple

from ..running.runner import Program
from .builder import Inspection


class AlreadyBuilt(NamedTuple):
    """Stands where a source's `Builder` would."""

    program: Program
    notes: tuple[str, ...] = ()
    source: None = None

    def build(self) -> Program:
        return self.program

    def inspect(self) -> Inspection:
        return Inspection()
