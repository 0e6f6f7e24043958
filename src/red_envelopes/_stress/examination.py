"""One solution on its way through `stress`. A fix goes the same way.

Our changes to a source may rescue it, but they fail it only with proof.
"""

from __future__ import annotations

from collections.abc import Sequence
from concurrent.futures import Executor, Future
from dataclasses import replace
from functools import cached_property, partial
from typing import NamedTuple

from .._cases.case import NamedInput, Progress
from .._cases.stress_cases import stress_cases
from .._limits import MachineError
from .building.builder import Build, Builder
from .building.builds import builds_of
from .building.inspection import Inspection
from .building.rewriting import Copy
from .diagnosing.diagnosis import Diagnosis, diagnose
from .diagnosing.evidence import runners_of
from .diagnosing.risks import risks_of
from .running.first_failure import FirstFailure, Success, first_failure
from .running.grading import groups_passed
from .running.machine import machine_errors
from .running.runner import Program
from .running.trial import Trial, try_input

_COMPARED = 40  # cases, on which two builds are compared if their first failure is the same


class Examination:
    """Of one build of a source, or of a ready command."""

    def __init__(self, subject: Build | Program, meanwhile: Executor) -> None:
        self.build = subject if isinstance(subject, Build) else None
        self.builder = self.build.builder if self.build else None
        self.copy = self.builder.copy if self.builder else Copy()
        self._program = subject.program() if isinstance(subject, Build) else subject
        self.judge, self._meanwhile = partial(try_input, self._program), meanwhile
        self._graded: list[Trial] = []  # the runs for its groups
        self.passes_here = False  # it fails, but only for a long of 32 bits

    @cached_property
    def inspection(self) -> Future[Inspection]:
        """It starts when it is first asked for."""
        return self._meanwhile.submit(_inspection_of, self.builder)

    @cached_property
    def widened(self) -> Program | None:
        """The same copy with `long long`, if this one has a long of 32 bits."""
        if not (self.builder and (edit := self.copy.widenings)):
            return None
        wide = replace(self.builder, source=self.builder.source.edited(edit))
        build = replace(wide, copy=wide.copies()[0]).compile()
        return build.program() if build.succeeded else None

    def run(self, cases: Sequence[NamedInput], progress: Progress) -> Success | FirstFailure:
        return first_failure(self.judge, cases, progress, self._program.runs_at_once)

    def needs_64_bits(self, failure: FirstFailure) -> bool:
        """The one proof that a copy's failure is the source's own."""
        trial, wide = failure.trial, self.widened
        is_sure = failure.repeats and (trial.is_small or not trial.is_over_a_limit)
        return bool(is_sure and wide and try_input(wide, trial.text).verdict == "AC")

    def distance(self, failure: FirstFailure, cases: Sequence[NamedInput]) -> float:
        """How far its answers are from the right ones, apart from the width of long."""
        if failure.trial.is_over_a_limit:
            return 0
        judge = runners_of(self.widened or self._program, failure).quick_judge
        return sum(_error_of(judge(case.fetch())) for case in cases)

    def groups(self, failure: FirstFailure, small: Sequence[bytes]) -> list[str]:
        runners = runners_of(self._program, failure)

        def quick_judge(text: bytes) -> Trial:
            self._graded.append(trial := runners.quick_judge(text))
            return trial

        return groups_passed(failure, small, self.judge, quick_judge, self._program.runs_at_once)

    def risks(self, to_check: Sequence[NamedInput]) -> list[str]:
        return risks_of(self.inspection.result(), to_check)

    def diagnosis(self, failure: FirstFailure, seed: int, is_users: bool = False) -> Diagnosis:
        runners = runners_of(self._program, failure)._replace(
            builder=self.builder, widened=self.widened, passes_here=self.passes_here
        )
        source = self.builder.source if self.builder else None
        inspection, others = self.inspection.result, self._graded
        return diagnose(failure, runners, source, self._program, inspection, seed, others, is_users)


class Examined(NamedTuple):
    examination: Examination  # of the build that the report is about
    result: Success | FirstFailure
    to_edit: Sequence[Copy] = ()  # for quick builds of edits; a later one may show more failures


def examine(
    solution: Builder | Program,
    cases: Sequence[NamedInput],
    progress: Progress,
    meanwhile: Executor,
) -> Examined:
    """Judges copy after copy, with the user's own text last. Raises CompileError if none builds."""
    failed: list[tuple[Examination, FirstFailure]] = []
    proven = None
    for subject in builds_of(solution) if isinstance(solution, Builder) else [solution]:
        examination = Examination(subject, meanwhile)
        if not failed:
            _ = examination.inspection
        result = examination.run(cases, progress)
        if isinstance(result, Success):
            if proven:
                proven.examination.passes_here = True
            return proven or Examined(examination, result)
        if not proven and examination.needs_64_bits(result):
            proven = Examined(examination, result, [examination.copy])
        failed.append((examination, result))
    return proven or _furthest(failed)


def _furthest(failed: list[tuple[Examination, FirstFailure]]) -> Examined:
    last_case = max(failure.number for _, failure in failed)
    best = [(each, failure) for each, failure in failed if failure.number == last_case]
    if len(best) > 1:
        cases = stress_cases(1)[0][:_COMPARED]
        distances = [each.distance(failure, cases) for each, failure in best]
        best = [each for each, distance in zip(best, distances) if distance == min(distances)]
    # An edit that is right with a long of 64 bits can then be tried with one of 32.
    wide = [each.copy for each, _ in best if not each.copy.widenings][:1]
    narrow = [each.copy for each, _ in failed if each.copy.widenings][:1]
    return Examined(*best[-1], wide + narrow)


def _error_of(trial: Trial) -> float:
    """From 0 for the right answer to 1 for none."""
    if trial.answer is None or not trial.has_finished:
        return 1
    miss = abs(trial.answer - trial.expected)
    return miss / (1 + miss + trial.expected)


def _inspection_of(builder: Builder | None) -> Inspection:
    try:
        with machine_errors():
            return builder.inspect() if builder else Inspection()
    except MachineError as error:  # the verdict does not need it
        return Inspection(unchecked=str(error))
