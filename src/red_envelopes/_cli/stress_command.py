"""The `stress` command."""

from __future__ import annotations

import os
import random
from argparse import Namespace

from .._cases.case import NamedInput
from .._display import report
from .._display.progress import ProgressBar
from .._display.terminal import Terminal
from .._files import check_writable, write_file, write_new_file
from .._limits import CONTEST_MEGABYTES, CONTEST_SECONDS, InputError
from .._stress.building.call import check_arguments, solution_named
from .._stress.building.shell import quoted
from .._stress.building.source import Source
from .._stress.diagnosing.diagnosis import Diagnosis
from .._stress.diagnosing.rejection import Rejected
from .._stress.diagnosing.repair import obstacle
from .._stress.request import Request
from .._stress.running.own_cases import own_cases
from .._stress.running.runner import Limits
from .._stress.running.search import Passed
from .._stress.steps import find_fix, stress
from .._wording import printable
from .arguments import build_stress_parser
from .streams import tell


def stress_command(options: Namespace) -> int:
    request = _request(options)
    with ProgressBar() as screen:
        outcome = stress(request, screen)

    if isinstance(outcome, Passed):
        Terminal().show(report.pass_report(outcome))
        return 0
    if isinstance(outcome, Rejected):
        Terminal().show(report.compile_report(outcome))
        return 1
    _report_failure(outcome, request, options)
    if options.find_fix and isinstance(request.solution, Source):
        _report_fix(request.solution, outcome, request)
    return 1


def _report_failure(failed: Diagnosis, request: Request, options: Namespace) -> None:
    if failed.number == 1 and failed.first.verdict == "RE":
        check_arguments(options.command, failed.first.run.stderr)
    saved = fix_command = None
    if failed.repeats and (path := _keep(failed, options)):
        saved = report.Saved(path, _command([], path, options))
    solution = request.solution
    if isinstance(solution, Source) and not options.find_fix and not obstacle(solution, failed):
        fix_command = _command(["--find-fix", "--seed", str(request.seed)], options.input, options)
    Terminal().show(report.failure_report(failed, request.limits, saved, fix_command))


def _report_fix(source: Source, failed: Diagnosis, request: Request) -> None:
    if reason := obstacle(source, failed):
        Terminal().show(report.no_search_report(reason))
        return
    with ProgressBar() as screen:
        found = find_fix(source, failed, request, screen)
    Terminal().show(report.fix_report(found, request.limits))


def _request(options: Namespace) -> Request:
    """Also completes `options` with those that follow a source."""
    command = options.command[1:] if options.command[:1] == ["--"] else options.command
    if not command:
        raise InputError("name the program to test, as in: red-envelopes stress solution.cpp")
    solution = solution_named(command)
    if isinstance(solution, Source):  # it takes no arguments, so any are ours
        build_stress_parser().parse_args(command[1:], options)
        if options.command:
            raise InputError(
                f"a source is judged alone; leave out '{printable(options.command[0])}'"
            )
        command = command[:1]
    elif options.find_fix or "--find-fix" in command:
        raise InputError(
            f"--find-fix edits a source, and '{printable(command[0])}' is a ready command. Give "
            "the source file, not marked as executable: red-envelopes stress --find-fix sol.cpp"
        )
    options.command = command
    if options.save is not None:
        check_writable(options.save, options.force)
    return Request(
        solution,
        Limits(options.time_limit, int(options.memory_limit * 2**20)),
        random.randrange(10**6) if options.seed is None else options.seed,
        [] if options.input is None else _own_inputs(options.input),
    )


def _own_inputs(path: str) -> list[NamedInput]:
    cases, outsized = own_cases(path)
    if outsized:
        tell(f"'{printable(outsized[0])}' is outside the contest's limits; no judge would use it")
    return cases


def _keep(failed: Diagnosis, options: Namespace) -> str | None:
    """Write the failing input if asked to, or if it cannot be shown. Returns where it is."""
    text = failed.smallest.text
    if options.save is not None:
        try:
            write_file(options.save, text, options.force)
            return str(options.save)
        except InputError as error:  # the finding must not be lost for that
            tell(str(error))
    elif report.can_show(failed.smallest):
        return None
    elif options.input is not None and failed.smallest is failed.first:
        return failed.name
    return write_new_file("failing", ".in", text)


def _command(flags: list[str], path: str | None, options: Namespace) -> str:
    """This call once more, with these flags, on the inputs at `path`."""
    words = ["red-envelopes", "stress", *flags]
    if path is not None:
        words += ["--input", os.path.join(".", path) if path.startswith("-") else path]
    for flag, value, default in (
        ("--time-limit", options.time_limit, CONTEST_SECONDS),
        ("--memory-limit", options.memory_limit, CONTEST_MEGABYTES),
    ):
        if value != default:
            words += [flag, f"{value:f}".rstrip("0").rstrip(".")]
    if len(options.command) > 1 or options.command[0].startswith("-"):
        words.append("--")
    return quoted([*words, *options.command])
