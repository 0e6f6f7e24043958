"""`--find-fix`: sift edits of a source, go on from those that help, and check what passes."""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence
from concurrent.futures import Executor, ThreadPoolExecutor
from functools import partial
from typing import NamedTuple

from ..._cases.case import NamedInput, Progress
from ..._cases.stress_cases import TO_CHECK, stress_cases
from ..building.builder import Builder, CompileError
from ..building.source import Source
from ..diagnosing.crashes import failed_case
from ..diagnosing.diagnosis import Diagnosis
from ..examination import Examination
from ..results import Change, Fix, NoFix
from ..running.search import Failure, Success
from .drafts import Drafts, Settings
from .edit import Edit
from .lead import WORKERS, Lead, NoDraft
from .plan import LAST_RANK, Plan, Stage
from .sieve import RIGHT, Score
from .tokens import Code

SEARCH_SECONDS = 90
_SECONDS_FOR_A_SOUND_FIX = 15  # after one that has undefined behaviour
_MOST_STEPS = 3
_SMALL_INPUTS = 40


def obstacle(source: Source, diagnosis: Diagnosis) -> str | None:
    """Why no fix is sought, if none is."""
    is_wrong = diagnosis.failure.repeats and diagnosis.smallest.verdict in ("WA", "RE")
    if not is_wrong and "reading" not in diagnosis.cause.topics:
        return "it needs a WA or RE that happens on every run"
    if source.language.is_slow_to_build:
        return f"{source.language.compilers[0]} takes too long to build hundreds of edits"
    return diagnosis.cause.obstacle


class _Way(NamedTuple):
    """How the search came to a lead."""

    steps: int = 0
    rank: float = 0


class _Job(NamedTuple):
    rank: float
    steps: int
    work: Callable[[], None]


class _Setback(NamedTuple):
    """An edit that the whole of `stress` did not pass."""

    examination: Examination
    failure: Failure


class Search:
    """The job of the least rank is next. Of equal ones, that which has come furthest."""

    def __init__(
        self,
        builder: Builder,
        settings: Settings,
        diagnosis: Diagnosis,
        cases: Sequence[NamedInput],
        seed: int,
        meanwhile: Executor,
        progress: Progress,
    ) -> None:
        """`builder` has built the source. A fix must pass `cases`."""
        self._builder, self._cases, self._seed = builder, cases, seed
        self._diagnosis, self._meanwhile, self._progress = diagnosis, meanwhile, progress
        self._deadline = time.monotonic() + SEARCH_SECONDS
        code = Code(builder.source)
        self._drafts = Drafts(builder, settings, code, self._is_over)
        self._plan = Plan(code, builder.source.path, self._drafts.is_quick)
        self._workers = ThreadPoolExecutor(WORKERS)
        self._jobs: list[_Job] = []
        self._setbacks: dict[Edit, _Setback | None] = {}  # nothing, if there is no way on from it
        self._tried: set[Edit] = set()
        self._parts: set[Score] = set()  # `i < n + 1` need not be followed after `i <= n`
        self._fix: Fix | None = None

    def run(self) -> Fix | NoFix:
        small = [case.fetch() for case in stress_cases(self._seed)[0][:_SMALL_INPUTS]]
        try:
            self._start((), self._diagnosis, small, _Way())
            while self._jobs and not self._is_over():
                job = min(self._jobs, key=lambda job: (job.rank, -job.steps))
                self._jobs.remove(job)
                job.work()
            singles = len(self._tried & self._plan.singles.keys())
            combinations = len(self._tried) - singles
            return self._fix or NoFix(
                len(self._plan.singles), singles, combinations, self._is_over()
            )
        finally:
            self._deadline = 0
            self._workers.shutdown(cancel_futures=True)

    def _is_over(self) -> bool:
        return time.monotonic() > self._deadline

    def _start(self, kept: Edit, diagnosis: Diagnosis, inputs: list[bytes], way: _Way) -> None:
        self._progress("preparing to try edits", 0, 1)
        try:
            lead = Lead(kept, diagnosis, inputs, self._drafts, self._workers)
        except NoDraft:
            return
        for stage in self._plan.stages(diagnosis):
            self._put_off(lead, stage, way)

    def _put_off(self, lead: Lead, stage: Stage, way: _Way) -> None:
        work = partial(self._try, lead, stage, way)
        self._jobs.append(_Job(way.rank + stage.rank, way.steps, work))

    def _go_on(self, way: _Way, doubt: float, work: Callable[[_Way], None]) -> None:
        onward = _Way(way.steps + 1, way.rank + doubt)
        if onward.steps < _MOST_STEPS:
            self._jobs.append(_Job(onward.rank, onward.steps, partial(work, onward)))

    def _try(self, lead: Lead, stage: Stage, way: _Way) -> None:
        """The best edit of the stage, if it is no fix, is the next lead."""
        helpful: list[tuple[Score, int, Edit]] = []
        own_score = lead.sieve.own_score
        for done, (edit, score) in enumerate(lead.sift(stage.edits, stage.patience)):
            if self._is_over():
                return
            self._tried.add(whole := lead.kept + edit)
            self._progress(f"trying {stage.name}", done, len(stage.edits))
            if score is None or score in self._parts:
                continue
            if score.is_part_of(own_score):  # the rest is named already, so go on at once
                self._parts.add(score)
                self._go_on(way, 0, partial(self._start, whole, lead.diagnosis, lead.inputs))
                self._put_off(lead, stage, way)
                return
            if score != RIGHT or self._confirm(lead, whole):
                helpful.append((score, len(helpful), whole))
        if helpful:
            score, _, kept = min(helpful)
            self._go_on(way, _doubt(lead, score), partial(self._follow, kept, lead.inputs))

    def _follow(self, kept: Edit, inputs: list[bytes], way: _Way) -> None:
        if setback := self._check(kept):
            self._progress("looking for the next cause", 0, 1)
            diagnosis = setback.examination.diagnosis(setback.failure, self._seed)
            if not obstacle(self._builder.source, diagnosis):
                self._start(kept, diagnosis, inputs, way)

    def _confirm(self, lead: Lead, whole: Edit) -> bool:
        """Check the fewest of its places that pass. Returns whether it helps, but is no fix."""
        checked = []
        while not lead.sieve.has_grown or lead.passes(whole):
            if (fewest := lead.fewest(whole)) in checked:
                break
            checked.append(fewest)
            if not (setback := self._check(fewest)):
                return False
            lead.sieve.add(setback.failure.trial)
        return bool(checked)

    def _check(self, edit: Edit) -> _Setback | None:
        """The whole of `stress`, on the edited source alone."""
        if edit in self._setbacks:
            return self._setbacks[edit]
        self._setbacks[edit] = None
        self._progress("building an edit", 0, 1)
        edited = self._builder.source.edited(edit)
        try:
            examination = Examination(self._builder.afresh(edited), self._meanwhile)
        except CompileError:
            return None
        result = examination.run(self._cases, self._progress)
        if isinstance(result, Failure) and not self._is_only_slow(result):
            self._setbacks[edit] = _Setback(examination, result)
        else:
            self._keep(edited, examination, result)
        return self._setbacks[edit]

    def _is_only_slow(self, failure: Failure) -> bool:
        is_over_limit = failure.trial.verdict in ("TLE", "MLE")
        is_later = failure.number > self._diagnosis.failure.number
        return is_over_limit and is_later and not failure.trial.is_small

    def _keep(self, edited: Source, examination: Examination, result: Success | Failure) -> None:
        """An edit may pass by the luck of undefined behaviour, so such a one is a last resort."""
        luck = examination.luck(
            result if isinstance(result, Success) else Success({}, []), TO_CHECK
        )
        if luck.is_undefined and self._fix:
            return
        changes = _changes(self._builder.source, edited)
        if isinstance(result, Success):
            self._fix = Fix(changes, len(result.trials), None, luck.warnings)
        else:
            over_limit = failed_case(result, self._builder.limits)
            self._fix = Fix(changes, len(result.passed), over_limit, luck.warnings)
        more = _SECONDS_FOR_A_SOUND_FIX if luck.is_undefined else -1
        self._deadline = time.monotonic() + more


def _doubt(lead: Lead, score: Score) -> float:
    """What is added to the ranks of the stages that go on from an edit with this score."""
    own_score = lead.sieve.own_score
    if lead.diagnosis.cause.topics and score.has_a_fault_less(own_score):
        return 0
    # Many wrong edits end a crash or pass a few more inputs. Few end most of the failures.
    share_left = score.failures and score.failures / own_score.failures
    return 1 + LAST_RANK * share_left


def _changes(source: Source, edited: Source) -> list[Change]:
    lines = enumerate(zip(source.text.split("\n"), edited.text.split("\n")), 1)
    return [
        Change(f"{source.path}:{number}", old.strip(), new.strip())
        for number, (old, new) in lines
        if old.strip() != new.strip()
    ]
