"""Edits that this machine could not build or run. The search goes on without them."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from ..._limits import MachineError
from ..running.machine import machine_errors
from .edit import Edit


class Losses:
    def __init__(self) -> None:
        self.reasons: dict[Edit, str] = {}

    @contextmanager
    def recorded_for(self, edit: Edit) -> Iterator[None]:
        try:
            with machine_errors():
                yield
        except MachineError as error:
            self.reasons[edit] = str(error)
