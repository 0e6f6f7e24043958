"""One solution on its way through `stress`. A fix goes the same way."""

from __future__ import annotations

from collections.abc import Sequence
from concurrent.futures import Executor
from functools import partial

from .._cases.case import NamedInput, Progress
from .._limits import MachineError
from .building.builder import Builder
from .building.inspection import AlreadyBuilt, Inspection
from .diagnosing.diagnosis import Diagnosis, diagnose
from .diagnosing.evidence import runners_of
from .diagnosing.risks import risks_of
from .running.first_failure import FirstFailure, Success, first_failure
from .running.grading import groups_passed
from .running.machine import machine_errors
from .running.trial import try_input


class Examination:
    def __init__(self, builder: Builder | AlreadyBuilt, meanwhile: Executor) -> None:
        """Builds it, or raises CompileError."""
        self._source, self._program = builder.source, builder.build()
        self._builder = builder if isinstance(builder, Builder) else None
        self._inspection = meanwhile.submit(_inspection_of, builder)
        self._judge = partial(try_input, self._program)

    @property
    def inspection(self) -> Inspection:
        return self._inspection.result()

    def run(self, cases: Sequence[NamedInput], progress: Progress) -> Success | FirstFailure:
        return first_failure(self._judge, cases, progress, self._program.runs_at_once)

    def groups(self, failure: FirstFailure, small: Sequence[bytes]) -> list[str]:
        judge, quick_judge, *_ = runners_of(self._program, failure)
        return groups_passed(failure, small, judge, quick_judge, self._program.runs_at_once)

    def risks(self, to_check: Sequence[NamedInput]) -> list[str]:
        return risks_of(self.inspection, to_check)

    def diagnosis(self, failure: FirstFailure, seed: int) -> Diagnosis:
        program, inspection = self._program, self._inspection.result
        runners = runners_of(program, failure)._replace(builder=self._builder)
        return diagnose(failure, runners, self._source, program, inspection, seed)


def _inspection_of(builder: Builder | AlreadyBuilt) -> Inspection:
    try:
        with machine_errors():
            return builder.inspect()
    except MachineError as error:  # the verdict does not need it
        return Inspection(unchecked=str(error))
