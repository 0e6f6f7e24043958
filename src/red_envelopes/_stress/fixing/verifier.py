"""The whole of `stress` on the user's own text with one edit. Only this decides what is a fix."""

from __future__ import annotations

from collections.abc import Sequence
from concurrent.futures import Executor
from contextlib import suppress
from dataclasses import dataclass, replace

from ..._cases.case import NamedInput, Progress, sizes_of
from ..._cases.fixed_cases import drawn
from ..._cases.shapes import SHAPES
from ..._cases.stress_cases import cases_to_check
from ..building.builder import Builder
from ..building.builds import CompileError
from ..diagnosing.diagnosis import Diagnosis
from ..diagnosing.endings import case_verdict
from ..examination import Examined, examine
from ..results import Change, Fix
from ..running.first_failure import FirstFailure
from ..running.trial import Judge, Trial
from .edit import Edit


@dataclass
class Verifier:
    builder: Builder  # of the source as it stands
    unedited: Judge
    cases: Sequence[NamedInput]
    failed_case: int  # the number of the first that the source fails
    seed: int
    meanwhile: Executor
    progress: Progress

    def verify(self, edit: Edit) -> Fix | Trial | None:
        """The fix, or the run that it fails; nothing if it does not compile, or does harm."""
        if not (examined := self._examined(edit)):
            return None
        examination, result, _ = examined
        left, passed, too_slow = self.cases, 0, []
        while isinstance(result, FirstFailure):
            failure = result._replace(number=self.cases.index(result.case) + 1)
            if not self._is_only_slow(failure):
                return failure.trial
            if self._does_harm(edit, failure.trial):
                return None
            passed += len(result.passed)
            too_slow.append(case_verdict(failure, self.builder.limits))
            # It can still be wrong on a later case that has a much smaller table.
            most = _cells(result.case) // 2
            left = [case for case in left[result.number :] if _cells(case) < most]
            result = examination.run(left, self.progress)
        # A slow table hides what the cases with many windows would show, so one runs without it.
        if too_slow and self._does_harm(edit, examination.judge(drawn(SHAPES["uniform"], m=0)())):
            return None
        passed += len(result.trials)
        risks = examination.risks(cases_to_check(self.cases))
        # A warning of a case that was slow once adds nothing to one that was slow twice.
        warnings = risks + ([] if too_slow else result.warnings)
        over_limit = too_slow[0] if too_slow else None
        skipped = len(self.cases) - passed
        return Fix(self._changes(edit), passed, skipped, over_limit, warnings, bool(risks))

    def diagnosis(self, edit: Edit) -> Diagnosis | None:
        """Of what is still wrong after this edit."""
        if examined := self._examined(edit):
            examination, result, _ = examined
            if isinstance(result, FirstFailure) and not self._is_only_slow(result):
                self.progress("looking for the next cause", 0, 1)
                return examination.diagnosis(result, self.seed)
        return None

    def _examined(self, edit: Edit) -> Examined | None:
        self.progress("building an edit", 0, 1)
        builder = replace(self.builder, source=self.builder.source.edited(edit))
        with suppress(CompileError):
            return examine(builder, self.cases, self.progress, self.meanwhile)
        return None

    def _is_only_slow(self, failure: FirstFailure) -> bool:
        trial = failure.trial
        return trial.is_over_a_limit and failure.number > self.failed_case and not trial.is_small

    def _does_harm(self, edit: Edit, trial: Trial) -> bool:
        """Several changes can hide a mistake in place of mending it, and be far slower."""
        if len(edit.parts) == 1 or not trial.is_over_a_limit:
            return False
        before = self.unedited(trial.text)
        return before.has_finished and before.run.seconds < self.builder.limits.seconds / 2

    def _changes(self, edit: Edit) -> list[Change]:
        source = self.builder.source
        lines = enumerate(zip(source.text.split("\n"), source.edited(edit).text.split("\n")), 1)
        changes = []
        for number, (old, new) in lines:
            has_moved = source.syntax.is_script and new.strip() and _depth(old) != _depth(new)
            shown = str.rstrip if has_moved else str.strip
            if shown(old) != shown(new):
                changes.append(Change(f"{source.name}:{number}", shown(old), shown(new)))
        return changes


def _depth(line: str) -> int:
    return len(line) - len(line.lstrip())


def _cells(case: NamedInput) -> int:
    n, m, _ = sizes_of(case.fetch())
    return n * (m + 1)
