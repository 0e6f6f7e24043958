"""The whole of `stress` on one edit, built alone as the judge would build it. Only this decides."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from concurrent.futures import Executor
from contextlib import closing
from functools import partial
from typing import NamedTuple

from ..._cases.case import NamedInput, Progress
from ..._cases.stress_cases import TO_CHECK
from ..building.builder import Builder, CompileError
from ..diagnosing.crashes import failed_case
from ..diagnosing.diagnosis import Diagnosis
from ..examination import Examination, Fails
from ..results import Change, Fix, PartialFix
from ..running.parallel import in_order
from ..running.search import Failure
from ..running.trial import try_input
from .edit import UNCHANGED, Edit
from .kinds import DELETION
from .paths import redirections

# For a change to be shown as a part of the repair. bench/run.py measures how often it then is one.
_FEWEST_REPAIRED = 5  # inputs
_REPAIRED_FOR_EACH_BROKEN = 8


class Passes(NamedTuple):
    fix: Fix
    is_sound: bool  # if not, it passes by the luck of undefined behaviour


class DoesNotCompile(NamedTuple):
    complaints: str


class Checker:
    def __init__(
        self,
        builder: Builder,
        diagnosis: Diagnosis,
        cases: Sequence[NamedInput],
        seed: int,
        meanwhile: Executor,
    ) -> None:
        """`diagnosis` is of the source as it stands. A fix must pass `cases`."""
        self.source = builder.source
        self._builder, self._diagnosis, self._cases = builder, diagnosis, cases
        self._seed, self._meanwhile = seed, meanwhile
        self._failed_on: dict[Edit, list[bytes]] = defaultdict(list)

    def check(self, edit: Edit, progress: Progress) -> Passes | Fails | DoesNotCompile:
        try:
            examination = Examination(self._builder_of(edit), self._meanwhile)
        except CompileError as error:
            return DoesNotCompile(error.complaints)
        left, passed, too_slow = self._cases, 0, []
        while isinstance(result := examination.run(left, progress), Failure):
            failure = result._replace(number=self._cases.index(result.case) + 1)
            if not self._is_only_slow(failure):
                self._failed_on[edit].append(failure.trial.text)
                return Fails(failure, examination)
            passed += len(result.passed)
            too_slow.append(failed_case(failure, self._builder.limits))
            # It can still be wrong on a later case that has a much smaller table.
            most = _cells(result.case) // 2
            left = [case for case in left[result.number :] if _cells(case) < most]
        passed += len(result.trials)
        # Its warning of a case that was slow once adds nothing to one that was slow twice.
        luck = examination.luck(result._replace(warnings=[]) if too_slow else result, TO_CHECK)
        over_limit = too_slow[0] if too_slow else None
        unchecked = len(self._cases) - passed
        fix = Fix(self._changes(edit), passed, unchecked, over_limit, luck.warnings)
        return Passes(fix, is_sound=not luck.is_undefined)

    def diagnosis(self, fails: Fails) -> Diagnosis:
        return fails.examination.diagnosis(fails.failure, self._seed)

    def partial_fix(self, steps: Sequence[Edit], small: Sequence[bytes]) -> PartialFix | None:
        """The last of these ever larger edits up to which each one truly helps."""
        texts, found = [self._diagnosis.smallest.text, *small], None
        first = before = self._right_on(UNCHANGED, texts) if steps else set()
        for edit in steps:
            if any(part.kind == DELETION.name for part in edit.parts):
                break  # as a rule that helps only because other code is missing
            right = self._right_on(edit, texts)
            if not truly_helps(repaired=len(right - before), broken=len(before - right)):
                break
            wrong = [text for text in small if text not in right]
            if failed := wrong + self._failed_on[edit]:
                found = PartialFix(
                    changes=self._changes(edit),
                    repairs_the_input=texts[0] in right,
                    inputs=len(small),
                    right_before=sum(text in first for text in small),
                    right=len(small) - len(wrong),
                    still_wrong=min(failed, key=len),
                )
            before = right
        return found

    def _right_on(self, edit: Edit, texts: Sequence[bytes]) -> set[bytes]:
        try:
            program = self._builder_of(edit).build()
        except CompileError:
            return set()
        right = set()
        with closing(in_order(partial(try_input, program), texts, program.runs_at_once)) as trials:
            for trial in trials:
                if trial.verdict == "TLE":
                    break
                if trial.verdict == "AC":
                    right.add(trial.text)
        return right

    def _builder_of(self, edit: Edit) -> Builder:
        return self._builder.afresh(self.source.edited([*edit, *redirections(self.source)]))

    def _is_only_slow(self, failure: Failure) -> bool:
        is_over_limit = failure.trial.verdict in ("TLE", "MLE")
        is_later = failure.number > self._diagnosis.failure.number
        return is_over_limit and is_later and not failure.trial.is_small

    def _changes(self, edit: Edit) -> list[Change]:
        source = self.source
        lines = enumerate(zip(source.text.split("\n"), source.edited(edit).text.split("\n")), 1)
        return [
            Change(f"{source.path}:{number}", old.strip(), new.strip())
            for number, (old, new) in lines
            if old.strip() != new.strip()
        ]


def truly_helps(repaired: int, broken: int) -> bool:
    """Even a true part can break an input on which two mistakes happened to cancel."""
    return repaired >= max(_FEWEST_REPAIRED, _REPAIRED_FOR_EACH_BROKEN * broken)


def _cells(case: NamedInput) -> int:
    n, m = map(int, case.fetch().split(maxsplit=2)[:2])
    return n * (m + 1)
