"""One solution on its way through `stress`. A fix goes the same way."""

from __future__ import annotations

from collections.abc import Sequence
from concurrent.futures import Executor
from functools import partial

from .._cases.case import NamedInput, Progress
from .._limits import MachineError
from .building.builder import Builder, Inspection
from .building.ready import AlreadyBuilt
from .diagnosing.diagnosis import Diagnosis, diagnose
from .diagnosing.luck import Luck, luck_of
from .running.first_failure import FirstFailure, Success, first_failure
from .running.machine import machine_errors
from .running.runner import run
from .running.trial import try_input


class Examination:
    def __init__(self, builder: Builder | AlreadyBuilt, meanwhile: Executor) -> None:
        """Builds it, or raises CompileError."""
        self._source, self._program = builder.source, builder.build()
        self._inspection = meanwhile.submit(_inspection_of, builder)
        self._judge = partial(try_input, self._program)

    @property
    def inspection(self) -> Inspection:
        return self._inspection.result()

    def run(self, cases: Sequence[NamedInput], progress: Progress) -> Success | FirstFailure:
        return first_failure(self._judge, cases, progress, self._program.runs_at_once)

    def luck(self, to_check: Sequence[NamedInput]) -> Luck:
        return luck_of(self._program, self.inspection, to_check)

    def diagnosis(self, failure: FirstFailure, seed: int) -> Diagnosis:
        limits = self._program.limits
        usual = 0 if failure.trial.verdict == "TLE" else failure.trial.run.seconds
        hurried = self._program._replace(limits=limits._replace(seconds=0.5 + 2 * usual))
        glance = partial(run, hurried)
        inspection = self._inspection.result
        return diagnose(failure, self._judge, glance, self._source, self._program, inspection, seed)


def _inspection_of(builder: Builder | AlreadyBuilt) -> Inspection:
    try:
        with machine_errors():
            return builder.inspect()
    except MachineError as error:  # the verdict does not need it
        return Inspection(unchecked=str(error))
