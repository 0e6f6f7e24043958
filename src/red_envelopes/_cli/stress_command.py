"""The `stress` command."""

from __future__ import annotations

import os
from argparse import Namespace
from contextlib import closing
from copy import copy
from typing import NoReturn

from .._display import report
from .._display.progress import ProgressBar
from .._display.terminal import Line
from .._files import check_writable, write_file, write_new_file
from .._limits import InputError
from .._shell import quoted
from .._stress import CaseVerdict, Failed, Passed, signals_held, stress
from .._wording import printable
from .arguments import build_stress_parser
from .class_command import judge_class
from .solution import check_arguments, command_named, names_sources
from .sources import is_source, is_source_file
from .streams import tell
from .stress_options import command_again, request_of


def stress_command(typed: Namespace) -> int:
    follows_dashes = typed.command[:1] == ["--"]
    words = typed.command[1:] if follows_dashes else typed.command
    if not words:
        raise InputError("name the program to test, as in: red-envelopes stress solution.cpp")
    wants_sources = typed.python or typed.results or {"--python", "--results"} & {*words}
    if not names_sources(words, bool(wants_sources), follows_dashes):
        return _judge_command(words, typed)

    options, names = copy(typed), []
    while words:  # a source takes no arguments, so any options after it are ours
        names.append(words[0])
        words = build_stress_parser().parse_args(words[1:], options).command
    if len({*names}) == 1 and is_source_file(names[0]) and options.results is None:
        return _judge(names[0], names[:1], options)
    return judge_class(names, options)


def _judge_command(words: list[str], options: Namespace) -> int:
    solution, name = command_named(words), printable(words[0])
    if options.find_fix or "--find-fix" in words:
        _refuse_a_ready_command(words)
    for flag, value in ("--python", options.python), ("--results", options.results):
        if value is not None:
            raise InputError(f"{flag} is for sources, and '{name}' is a command")
    if os.path.isdir(words[0]) and not any(map(os.path.isfile, words)):
        folder = quoted([os.path.join(os.curdir, words[0])])
        tell(f"this runs the program '{name}'. It is also a folder; for that, write {folder}")
    return _judge(solution, words, options)


def _refuse_a_ready_command(words: list[str]) -> NoReturn:
    source = next(filter(is_source, words), "solution.cpp")
    condition = ", not marked as executable" if source == words[0] else ""
    raise InputError(
        f"--find-fix edits a source, and '{printable(words[0])}' is a ready command. Give the "
        f"source file{condition}: {quoted(['red-envelopes', 'stress', '--find-fix', source])}"
    )


def _judge(solution: str | list[str], words: list[str], options: Namespace) -> int:
    """`words` name the solution as the user typed it."""
    if options.save is not None:
        check_writable(options.save, options.force)
    request, status = request_of(options), 1
    with (
        signals_held(),
        ProgressBar() as screen,
        closing(stress(solution, request, screen.progress)) as results,
    ):
        for result in results:
            if isinstance(result, CaseVerdict) and (result.number, result.verdict) == (1, "RE"):
                check_arguments(words, result.stderr)
            if isinstance(result, Failed):
                screen.show(_failure_report(result, request.seed, words, options))
            else:
                screen.show(report.plain_report(result))
            status = 0 if isinstance(result, Passed) else 1
    return status


def _failure_report(failed: Failed, seed: int, words: list[str], options: Namespace) -> list[Line]:
    saved = fix_command = None
    if failed.case.repeats and (path := _keep(failed, options)):
        saved = report.Saved(path, command_again([], path, words, options))
    if failed.may_be_fixed and not options.find_fix:
        flags = ["--find-fix", "--seed", str(seed)]
        fix_command = command_again(flags, options.input, words, options)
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
