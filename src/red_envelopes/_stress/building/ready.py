"""A command that needs no building."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple

from ..running.runner import Limits, Program
from .builder import Inspection


class ReadyCommand(NamedTuple):
    words: list[str]

    def builder(self, folder: Path, limits: Limits) -> AlreadyBuilt:
        return AlreadyBuilt(Program(self.words, limits))


class AlreadyBuilt(NamedTuple):
    """Stands where a source's `Builder` would."""

    program: Program
    notes: tuple[str, ...] = ()

    def build(self) -> Program:
        return self.program

    def inspect(self) -> Inspection:
        return Inspection()
