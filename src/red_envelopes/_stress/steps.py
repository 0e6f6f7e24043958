"""The whole of `stress`, in order."""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from .._cases.case import NamedInput, Progress
from .._cases.groups import GROUPS
from .._cases.stress_cases import cases_to_check, made_ahead, small_texts
from .._limits import InputError, MachineError
from .._terminal_text import excerpt
from .building.builder import Builder
from .building.builds import CompileError
from .building.control import machines_fault
from .building.hidden_paths import outside_paths
from .building.languages import builder_of, read_source
from .building.python import implementation_of, python_of
from .building.shared import Shared
from .code.source import NotText, UsersFile
from .diagnosing.compile_errors import report_of
from .diagnosing.diagnosis import Diagnosis
from .diagnosing.endings import case_verdict, example_of, exception_in, refused_call, stderr_excerpt
from .examination import Examination, examine
from .fixing.find_fix import find_fix, obstacle
from .fixing.verifier import Verifier
from .results import CompileErrorReport, Failed, NotJudged, Passed, Result
from .running.conditions import judging_conditions, temporary_folder
from .running.confinement import Confinement
from .running.first_failure import FirstFailure, Success
from .running.machine import check_space, machine_errors
from .running.parallel import PROCESSORS, in_order
from .running.runner import Limits, Program, check_wanted


class Request(NamedTuple):
    limits: Limits
    seed: int
    own_cases: Sequence[NamedInput] = ()  # the user's, in place of the built-in ones
    find_fix: bool = False
    python: Sequence[str] = ()  # the command for .py sources, if not our own
    confinement: Confinement | None = None  # which the probe must have tried

    def graded(self, groups: Sequence[str]) -> Sequence[str] | None:
        return None if self.own_cases else groups


class _Workspace(NamedTuple):
    folder: Path
    built_in: Sequence[NamedInput]  # none, if they are not needed
    shared: Shared
    stop_making_cases: Callable[[], None]


def stress(
    solution: UsersFile | list[str], request: Request, progress: Progress
) -> Generator[Result, None, None]:
    """Of a source or a command: the verdict, and then any fix. Close it to clean up early."""
    with _workspace(request) as workspace:
        yield from _judged(solution, request, workspace, progress)


def stress_each(
    files: Mapping[str, UsersFile], request: Request, progress: Progress
) -> Generator[Result | NotJudged | None, None, None]:
    """The last result of each source, which has a title. It is None if Ctrl-C has stopped that."""
    with _workspace(request, files.values()) as workspace:
        workspace, awaited = workspace._replace(stop_making_cases=lambda: None), 1

        def last_result(numbered: tuple[int, str]) -> Result | NotJudged | None:
            number, title = numbered

            def titled(doing: str, done: int, total: int) -> None:
                if number == awaited:
                    progress(f"{title} ({number} of {len(files)}): {doing}", done, total)

            try:
                check_wanted()
                return [*_judged(files[title], request, workspace, titled)][-1]
            except KeyboardInterrupt:
                return None
            except (InputError, MachineError) as error:
                return NotJudged(str(error))
            except Exception as error:  # one source costs at most its own row
                return NotJudged(f"stress itself failed on it: {excerpt(repr(error), 100)}")

        # A search has a time limit, so it gets all processors. A slow source holds up few others.
        at_once, ahead = (1, 0) if request.find_fix else (PROCESSORS, 8 * PROCESSORS)
        with closing(in_order(last_result, enumerate(files, 1), at_once, ahead)) as results:
            for result in results:
                yield result
                awaited += 1


@contextmanager
def _workspace(request: Request, files: Iterable[UsersFile] = ()) -> Iterator[_Workspace]:
    with (
        machine_errors(),
        judging_conditions(request.limits.memory, bool(request.confinement)) as folder,
        temporary_folder(folder) as for_all,
        ExitStack() as making,
    ):
        python_of(*request.python)  # a wrong one is refused before any source is judged
        are_needed = request.find_fix or not request.own_cases
        cases = making.enter_context(made_ahead(request.seed, folder)) if are_needed else []
        yield _Workspace(folder, cases, Shared(for_all, _texts_of(files)), making.close)


def _texts_of(files: Iterable[UsersFile]) -> Iterator[str]:
    for file in files:
        with suppress(InputError, NotText):
            yield read_source(file).text


def _judged(
    solution: UsersFile | list[str], request: Request, workspace: _Workspace, progress: Progress
) -> Iterator[Result]:
    """Its builds are removed when this ends."""
    with machine_errors(), temporary_folder(workspace.folder) as folder:
        subject: Builder | Program
        limits, shared = request.limits, Shared(folder) if request.find_fix else workspace.shared
        if isinstance(solution, UsersFile):
            try:
                source = read_source(solution)
            except NotText as error:
                yield CompileErrorReport(str(error), [str(error)], [], request.graded(()))
                return
            subject = builder_of(
                source, folder, shared, limits, request.confinement, request.python
            )
        else:
            subject = Program(solution, limits, python=implementation_of(solution[0]))
        yield from _results(subject, request, workspace, progress)


def _results(
    solution: Builder | Program, request: Request, workspace: _Workspace, progress: Progress
) -> Iterator[Result]:
    own, cases = request.own_cases, request.own_cases or workspace.built_in
    with ThreadPoolExecutor(2) as meanwhile:
        progress("building", 0, 1)
        try:
            examination, result, to_edit = examine(solution, cases, progress, meanwhile)
        except CompileError as error:
            yield report_of(error)._replace(groups=request.graded(()))
            return
        builder, inspection = examination.builder, examination.inspection
        notes = builder.notes if builder else []

        if isinstance(result, Success):
            progress("checking for undefined behaviour", len(cases), len(cases))
            warnings = examination.risks(own or cases_to_check(cases)) + result.warnings
            notes, unchecked = [*notes, *inspection.result().notes], inspection.result().unchecked
            figures = len(cases), result.slowest, result.peak_memory
            yield Passed(*figures, warnings, unchecked, request.graded(GROUPS), notes)
            return

        check_space(workspace.folder)
        if builder:
            _check_blame(builder, result)
        yield case_verdict(result, request.limits)
        progress("shrinking, and looking for the cause", result.number - 1, len(cases))
        editable = builder if request.find_fix else None
        if editable:
            settings = meanwhile.submit(editable.draft_settings)
        else:
            workspace.stop_making_cases()
        groups = None if own else examination.groups(result, small_texts(request.seed))
        diagnosis = examination.diagnosis(result, request.seed, bool(own))
        yield _failed(diagnosis, examination, request)._replace(groups=groups, notes=notes)

        if editable:
            both = [*own[: result.number], *workspace.built_in, *own[result.number :]]
            verifier = Verifier(
                editable, examination.judge, both, result.number, request.seed, meanwhile, progress
            )
            yield from find_fix(verifier, diagnosis, to_edit, settings)


def _check_blame(builder: Builder, failure: FirstFailure) -> None:
    """Raises if the failure is not the source's own."""
    if failure.number == 1 and (fault := machines_fault(builder)):
        raise fault
    said = refused_call(failure.trial.run.stderr)
    if said and builder.confinement and not outside_paths(builder.source):
        raise MachineError(
            f"it needs something that we refuse to a confined source ({excerpt(said, 100)}), so "
            "there is no verdict. If you trust it, add --unconfined"
        )


def _failed(diagnosis: Diagnosis, examination: Examination, request: Request) -> Failed:
    build = examination.build
    # If our long of 32 bits is the only fault, a warning would speak of an int.
    warning = build.builder.first_warning(build) if build and not examination.passes_here else None
    failure, trial, cause, finding, play, has_experimented, *_ = diagnosis
    is_surprising = request.own_cases and cause.hints and has_experimented
    ours = "To look for the cause, we also ran inputs of our own." if is_surprising else ""
    return Failed(
        case=case_verdict(failure, request.limits),
        original=failure.trial.text,
        smallest=trial.text,
        expected=trial.expected,
        stdout=trial.run.stdout,
        stderr=stderr_excerpt(trial.run.stderr),
        exception=exception_in(trial.run.stderr),
        finding=finding,
        unchecked=examination.inspection.result().unchecked,
        warning=warning,
        unfinished=cause.unfinished,
        play=play,
        grounds=f"{ours} {cause.grounds}".strip(),
        hints=cause.hints,
        may_be_fixed=build is not None and not obstacle(build.builder, diagnosis),
        needs_comparing=cause.needs_comparing,
        users_own=example_of(failure.trial, request.limits) if request.own_cases else None,
        examples=diagnosis.examples,
        stopped_at=diagnosis.stopped_at,
    )
