"""All that a rule may look at. What takes more runs is found when a rule first asks for it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from ..building.builder import Inspection
from ..running.runner import Program, Run
from ..running.search import Failure
from ..running.trial import Trial
from .experiments import Experiments
from .sanitizers import checked_finding


@dataclass
class Evidence:
    program: Program
    failure: Failure
    smallest: Trial
    experiments: Experiments
    inspection: Callable[[], Inspection]

    @property
    def run(self) -> Run:
        return self.smallest.run

    @cached_property
    def finding(self) -> str | None:
        return checked_finding(self.inspection(), self.smallest.text, self.smallest.verdict)
