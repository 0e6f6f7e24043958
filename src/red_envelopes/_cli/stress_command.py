"""The `stress` command."""

from __future__ import annotations

import os
from argparse import Namespace
from contextlib import closing
from typing import NoReturn

from .._display import report
from .._display.progress import ProgressBar
from .._display.terminal import Line
from .._files import check_writable, write_file, write_new_file
from .._limits import InputError
from .._shell import quoted
from .._sources import is_source
from .._stress import CaseVerdict, Failed, Passed, UsersFile, signals_held, stress
from .._wording import printable
from .class_command import judge_class
from .programs import check_arguments, command_named
from .streams import tell
from .stress_options import command_again, request_of
from .subject import subject_of


def stress_command(typed: Namespace) -> int:
    kind, words, options, ours_by_name = subject_of(typed)
    if kind == "class":
        return judge_class(words, options)
    if kind == "source":
        return _judge(UsersFile(words[0], words[0]), words, options)
    solution, name = command_named(words), printable(words[0])
    if options.find_fix or "--find-fix" in ours_by_name:
        _refuse_a_ready_command(words)
    for flag, value in ("--python", options.python), ("--results", options.results):
        if value is not None:
            raise InputError(f"{flag} is for sources, and '{name}' is a command")
    if ours_by_name:
        tell(f"{ours_by_name[0]} goes to the command '{name}'; options of stress come before it")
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


def _judge(solution: UsersFile | list[str], words: list[str], options: Namespace) -> int:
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
