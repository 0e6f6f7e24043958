"""The `stress` command."""

from __future__ import annotations

import os
import random
from argparse import Namespace
from contextlib import closing
from copy import copy
from typing import NoReturn

from .._cases.case import NamedInput
from .._cases.own_cases import own_cases
from .._display import report
from .._display.progress import ProgressBar
from .._display.summary import Summary
from .._display.terminal import BLANK, Line, Terminal
from .._files import check_writable, write_file, write_new_file
from .._limits import CONTEST_MEGABYTES, CONTEST_SECONDS, InputError
from .._shell import quoted
from .._stress import Failed, Limits, Passed, Request, stress, stress_each
from .._wording import printable
from .arguments import build_stress_parser
from .solution import check_arguments, command_named, interpreter_named, names_sources
from .sources import is_source, sources_named
from .streams import tell


def stress_command(typed: Namespace) -> int:
    words = typed.command[1:] if typed.command[:1] == ["--"] else typed.command
    if not words:
        raise InputError("name the program to test, as in: red-envelopes stress solution.cpp")
    if not names_sources(words[0], typed.python is not None or "--python" in words):
        solution = command_named(words)
        if typed.find_fix or "--find-fix" in words:
            _refuse_a_ready_command(words)
        if typed.python is not None:
            raise InputError(f"--python is for sources, and '{printable(words[0])}' is a command")
        if os.path.isdir(words[0]) and not any(map(os.path.isfile, words)):
            name, folder = printable(words[0]), quoted([os.path.join(os.curdir, words[0])])
            tell(f"this runs the program '{name}'. It is also a folder; for that, write {folder}")
        return _judge(solution, words, typed)

    options, names = copy(typed), []
    while words:  # a source takes no arguments, so any options after it are ours
        names.append(words[0])
        words = build_stress_parser().parse_args(words[1:], options).command
    paths, others = sources_named(names)
    if paths == names[:1]:
        return _judge(names[0], names, options)
    return _judge_each(paths, others, options)


def _refuse_a_ready_command(words: list[str]) -> NoReturn:
    source = next(filter(is_source, words), "solution.cpp")
    condition = ", not marked as executable" if source == words[0] else ""
    raise InputError(
        f"--find-fix edits a source, and '{printable(words[0])}' is a ready command. Give the "
        f"source file{condition}: {quoted(['red-envelopes', 'stress', '--find-fix', source])}"
    )


def _request(options: Namespace) -> Request:
    return Request(
        Limits(options.time_limit, int(options.memory_limit * 2**20)),
        random.randrange(10**6) if options.seed is None else options.seed,
        [] if options.input is None else _own_inputs(options.input),
        options.find_fix,
        [] if options.python is None else interpreter_named(options.python),
    )


def _judge_each(paths: list[str], others: list[str], options: Namespace) -> int:
    if options.find_fix or options.save is not None:
        flag = "--find-fix" if options.find_fix else "--save"
        raise InputError(f"{flag} needs a single source; name one, such as '{printable(paths[0])}'")
    request, summary, terminal = _request(options), Summary(paths), Terminal()
    if others:
        names = printable(", ".join(others))
        terminal.show([(f"Not judged, as these are not sources that we know: {names}", "yellow")])
    terminal.show(summary.headings())
    has_passed: dict[str, bool] = {}
    try:
        with ProgressBar() as bar, closing(stress_each(paths, request, bar.progress)) as results:
            for path, result in zip(paths, results):
                bar.show(summary.row(path, result))
                has_passed[path] = isinstance(result, Passed)
    except KeyboardInterrupt:
        judged = f"{len(has_passed)} of {len(paths)} were judged"
        terminal.show([BLANK, (f"Stopped: {judged}, with --seed {request.seed}.", "bold")])
        raise
    first_failed = min(paths, key=has_passed.__getitem__)
    again = _command(["--seed", str(request.seed)], options.input, [first_failed], options)
    passed = f"{sum(has_passed.values())} of {len(paths)} passed."
    terminal.show(
        [BLANK, (f"{passed} For the full report on one file, run:", ""), (f"  {again}", "")]
    )
    return 0 if all(has_passed.values()) else 1


def _judge(solution: str | list[str], words: list[str], options: Namespace) -> int:
    """`words` name the solution as the user typed it."""
    if options.save is not None:
        check_writable(options.save, options.force)
    request = _request(options)
    status = 1
    with ProgressBar() as screen, closing(stress(solution, request, screen.progress)) as results:
        for result in results:
            if isinstance(result, Failed):
                screen.show(_failure_report(result, request.seed, words, options))
            else:
                screen.show(report.plain_report(result))
            status = 0 if isinstance(result, Passed) else 1
    return status


def _own_inputs(path: str) -> list[NamedInput]:
    cases, outsized = own_cases(path)
    if outsized:
        tell(f"'{printable(outsized[0])}' is outside the contest's limits; no judge would use it")
    return cases


def _failure_report(failed: Failed, seed: int, words: list[str], options: Namespace) -> list[Line]:
    if failed.case.number == 1 and failed.case.verdict == "RE":
        check_arguments(words, failed.stderr)
    saved = fix_command = None
    if failed.repeats and (path := _keep(failed, options)):
        saved = report.Saved(path, _command([], path, words, options))
    if failed.may_be_fixed and not options.find_fix:
        fix_command = _command(["--find-fix", "--seed", str(seed)], options.input, words, options)
    return report.failure_report(failed, saved, fix_command)


def _keep(failed: Failed, options: Namespace) -> str | None:
    """Write the failing input if asked to, or if it cannot be shown. Returns where it is."""
    if options.save is not None:
        try:
            write_file(options.save, failed.smallest, options.force)
            return str(options.save)
        except InputError as error:  # the finding must not be lost for that
            tell(str(error))
    elif report.can_show(failed.smallest):
        return None
    elif options.input is not None and failed.smallest == failed.original:
        return failed.case.name
    return write_new_file("failing", ".in", failed.smallest)


def _command(flags: list[str], path: str | None, solution: list[str], options: Namespace) -> str:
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
    if options.python is not None:
        words += ["--python", options.python]
    if len(solution) > 1 or solution[0].startswith("-"):
        words.append("--")
    return quoted([*words, *solution])
