"""The whole of `stress`, in order."""

from __future__ import annotations

from collections.abc import Generator, Iterable, Iterator, Sequence
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory, mkdtemp
from typing import NamedTuple

from .._cases.case import NamedInput, Progress
from .._cases.stress_cases import TO_CHECK, made_ahead
from .._limits import InputError
from .._wording import printable
from .building.builder import Builder, CompileError
from .building.languages import builder_of, read_source
from .building.ready import AlreadyBuilt
from .diagnosing.crashes import failed_case, telling_lines
from .diagnosing.diagnosis import Diagnosis
from .diagnosing.rejection import rejection
from .examination import Examination, Fails
from .fixing.find_fix import find_fix
from .fixing.search import obstacle
from .request import Request, Screen
from .results import Failed, NoSearch, NotJudged, Passed, Rejected, Result
from .running.conditions import judging_conditions
from .running.runner import Limits, Program
from .running.search import Success

_STDERR_LINES = 5


def stress(request: Request, screen: Screen) -> Generator[Result, None, None]:
    """Gives the verdict, and then the fix if one is asked for. Close it to clean up early."""
    limits, seed, own = Limits(request.seconds, request.memory), request.seed, request.own_cases
    with _workspace(limits) as folder, ThreadPoolExecutor(2) as meanwhile, ExitStack() as making:
        builder = _builder(request.solution, folder, limits)
        screen.say([f"Seed {seed}; repeat this run with --seed {seed}"])
        cases = own or making.enter_context(made_ahead(seed, folder))
        found = _examined(builder, cases, own or TO_CHECK, meanwhile, screen)
        if not isinstance(found, Fails):
            yield found
            return

        if request.find_fix and isinstance(builder, Builder):
            settings = meanwhile.submit(builder.draft_settings)
        else:
            making.close()
        diagnosis = found.examination.diagnosis(found.failure, seed)
        screen.say(found.examination.notes)
        yield _failed(diagnosis, builder, limits)

        if not (request.find_fix and isinstance(builder, Builder)):
            return
        if reason := obstacle(builder.source, diagnosis):
            yield NoSearch(reason)
            return
        if own:  # a fix must pass both kinds
            built_in = making.enter_context(made_ahead(seed, folder))
            cases = [*own[: found.failure.number], *built_in, *own[found.failure.number :]]
        screen.progress("preparing to try edits", 0, 1)
        yield from find_fix(
            builder, settings.result(), diagnosis, cases, seed, meanwhile, screen.progress
        )


def stress_each(
    paths: Sequence[str], request: Request, progress: Progress
) -> Generator[Passed | Failed | Rejected | NotJudged, None, None]:
    """The verdict of each source, in place of the request's own. The cases are made only once."""
    limits, seed, own = Limits(request.seconds, request.memory), request.seed, request.own_cases
    with _workspace(limits) as folder, ThreadPoolExecutor(2) as meanwhile, ExitStack() as making:
        cases = own or making.enter_context(made_ahead(seed, folder))
        for number, path in enumerate(paths, 1):
            screen = _Quiet(f"{path} ({number} of {len(paths)})", progress)
            try:
                builder = _builder(path, Path(mkdtemp(dir=folder)), limits)
                found = _examined(builder, cases, own or TO_CHECK, meanwhile, screen)
                if isinstance(found, Fails):
                    yield _failed(found.examination.diagnosis(found.failure, seed), builder, limits)
                else:
                    yield found
            except InputError as error:  # such as a missing compiler
                yield NotJudged(str(error).replace(f" '{printable(path)}'", " it"))


class _Quiet(NamedTuple):
    """A screen that shows only the progress, under a title."""

    title: str
    show: Progress

    def say(self, lines: Iterable[str]) -> None:
        pass

    def progress(self, doing: str, done: int, total: int) -> None:
        self.show(f"{self.title}: {doing}", done, total)


def _examined(
    builder: Builder | AlreadyBuilt,
    cases: Sequence[NamedInput],
    to_check: Sequence[NamedInput],
    meanwhile: Executor,
    screen: Screen,
) -> Rejected | Passed | Fails:
    screen.progress("building", 0, 1)
    try:
        examination = Examination(builder, meanwhile)
    except CompileError as error:
        screen.say(builder.notes)
        return rejection(error)
    screen.say(builder.notes)

    result = examination.run(cases, screen.progress)
    if not isinstance(result, Success):
        screen.progress("shrinking, and looking for the cause", result.number - 1, len(cases))
        return Fails(result, examination)
    screen.progress("checking for undefined behaviour", len(cases), len(cases))
    luck = examination.luck(result, to_check)
    screen.say([*examination.notes, *luck.notes])
    return Passed(len(cases), result.slowest, result.peak_memory, luck.warnings)


@contextmanager
def _workspace(limits: Limits) -> Iterator[Path]:
    """A folder that goes away, also on Ctrl-C, and the conditions for judging programs in it."""
    with (
        judging_conditions(limits.memory),
        TemporaryDirectory(prefix="red-envelopes-", ignore_cleanup_errors=True) as folder,
    ):
        yield Path(folder).resolve()


def _builder(solution: str | list[str], folder: Path, limits: Limits) -> Builder | AlreadyBuilt:
    if isinstance(solution, str):
        return builder_of(read_source(solution), folder, limits)
    return AlreadyBuilt(Program(solution, limits))


def _failed(diagnosis: Diagnosis, builder: Builder | AlreadyBuilt, limits: Limits) -> Failed:
    failure, trial, cause, finding, play = diagnosis
    return Failed(
        case=failed_case(failure._replace(trial=trial), limits),
        repeats=failure.repeats,
        original=failure.trial.text,
        smallest=trial.text,
        expected=trial.expected,
        stdout=trial.run.stdout,
        stderr=telling_lines(trial.run.stderr, _STDERR_LINES),
        has_answered=trial.verdict == "WA" and not (trial.run.ignored_input or trial.lost_a_thread),
        finding=finding,
        play=play,
        grounds=cause.grounds,
        hints=cause.hints,
        advice=[*cause.advice],
        may_be_fixed=isinstance(builder, Builder) and not obstacle(builder.source, diagnosis),
    )
