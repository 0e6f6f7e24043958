"""The whole of `stress`, in order."""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory, mkdtemp
from typing import NamedTuple

from .._cases.case import NamedInput, Progress
from .._cases.stress_cases import TO_CHECK, made_ahead
from .._limits import InputError
from .building.builder import Builder, CompileError
from .building.languages import builder_of, read_source
from .building.ready import AlreadyBuilt
from .diagnosing.diagnosis import Diagnosis
from .diagnosing.endings import case_verdict, exception_in, telling_lines
from .diagnosing.rejection import rejection
from .examination import Examination
from .fixing.check import Checker
from .fixing.find_fix import find_fix, obstacle
from .request import Request, Screen
from .results import Failed, NotJudged, Outcome, Passed, Result
from .running.conditions import judging_conditions
from .running.first_failure import Success
from .running.runner import Limits, Program

_STDERR_LINES = 5


class _Workspace(NamedTuple):
    folder: Path
    built_in: Sequence[NamedInput]  # none, if they are not needed
    stop_making_cases: Callable[[], None]


def stress(
    solution: str | list[str], request: Request, screen: Screen
) -> Generator[Result, None, None]:
    """Of a source or a command: the verdict, and then any fix. Close it to clean up early."""
    with _workspace(request) as workspace:
        builder = _builder(solution, request, workspace.folder)
        screen.say([f"Seed {request.seed}; repeat this run with --seed {request.seed}"])
        yield from _results(builder, request, workspace, screen)


def stress_each(
    paths: Sequence[str], request: Request, progress: Progress
) -> Generator[Outcome | NotJudged, None, None]:
    """The verdict of each source. The cases are made only once."""
    with _workspace(request) as workspace:
        shared = workspace._replace(stop_making_cases=lambda: None)
        for number, path in enumerate(paths, 1):
            screen = _Quiet(f"{path} ({number} of {len(paths)})", progress)
            folder = Path(mkdtemp(dir=shared.folder))
            try:
                (outcome,) = _results(_builder(path, request, folder), request, shared, screen)
                assert isinstance(outcome, Outcome)
                yield outcome
            except InputError as error:  # such as a missing compiler
                yield NotJudged(str(error))


class _Quiet(NamedTuple):
    """A screen that shows only the progress, under a title."""

    title: str
    show: Progress

    def say(self, lines: Iterable[str]) -> None:
        pass

    def progress(self, doing: str, done: int, total: int) -> None:
        self.show(f"{self.title}: {doing}", done, total)


@contextmanager
def _workspace(request: Request) -> Iterator[_Workspace]:
    """A folder that goes away, also on Ctrl-C, and the conditions for judging programs in it."""
    with (
        judging_conditions(request.limits.memory),
        TemporaryDirectory(prefix="red-envelopes-", ignore_cleanup_errors=True) as name,
        ExitStack() as making,
    ):
        folder = Path(name).resolve()
        are_needed = request.find_fix or not request.own_cases
        cases = making.enter_context(made_ahead(request.seed, folder)) if are_needed else []
        yield _Workspace(folder, cases, making.close)


def _builder(solution: str | list[str], request: Request, folder: Path) -> Builder | AlreadyBuilt:
    if isinstance(solution, str):
        return builder_of(read_source(solution), folder, request.limits)
    return AlreadyBuilt(Program(solution, request.limits))


def _results(
    builder: Builder | AlreadyBuilt, request: Request, workspace: _Workspace, screen: Screen
) -> Iterator[Result]:
    own, cases = request.own_cases, request.own_cases or workspace.built_in
    with ThreadPoolExecutor(2) as meanwhile:
        screen.progress("building", 0, 1)
        try:
            examination = Examination(builder, meanwhile)
        except CompileError as error:
            screen.say(builder.notes)
            yield rejection(error)
            return
        screen.say(builder.notes)

        result = examination.run(cases, screen.progress)
        if isinstance(result, Success):
            screen.progress("checking for undefined behaviour", len(cases), len(cases))
            luck = examination.luck(own or TO_CHECK)
            screen.say(examination.notes)
            warnings = luck.warnings + result.warnings
            yield Passed(len(cases), result.slowest, result.peak_memory, warnings)
            return

        screen.progress("shrinking, and looking for the cause", result.number - 1, len(cases))
        editable = builder if request.find_fix and isinstance(builder, Builder) else None
        if editable:
            settings = meanwhile.submit(editable.draft_settings)
        else:
            workspace.stop_making_cases()
        diagnosis = examination.diagnosis(result, request.seed)
        screen.say(examination.notes)
        yield _failed(diagnosis, builder, request.limits)

        if editable:
            both = [*own[: result.number], *workspace.built_in, *own[result.number :]]
            checker = Checker(
                editable, both, result.number, request.seed, meanwhile, screen.progress
            )
            yield find_fix(checker, diagnosis, settings)


def _failed(diagnosis: Diagnosis, builder: Builder | AlreadyBuilt, limits: Limits) -> Failed:
    failure, trial, cause, finding, play = diagnosis
    return Failed(
        case=case_verdict(failure._replace(trial=trial), limits),
        repeats=failure.repeats,
        original=failure.trial.text,
        smallest=trial.text,
        expected=trial.expected,
        stdout=trial.run.stdout,
        stderr=telling_lines(trial.run.stderr, _STDERR_LINES),
        exception=exception_in(trial.run.stderr),
        has_answered=trial.verdict == "WA" and not (trial.run.ignored_input or trial.lost_a_thread),
        finding=finding,
        play=play,
        grounds=cause.grounds,
        hints=cause.hints,
        may_be_fixed=isinstance(builder, Builder) and not obstacle(builder, diagnosis),
    )
