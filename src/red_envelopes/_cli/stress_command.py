"""The `stress` command."""

from __future__ import annotations

import os
import sys
from argparse import Namespace
from contextlib import closing
from typing import NoReturn

from .._display import report
from .._display.progress import ProgressBar
from .._display.terminal import Line
from .._files import cannot_write, check_writable, write_file, write_new_file
from .._limits import InputError
from .._shell import quoted
from .._sources import files_beside, is_header, is_source, is_source_file
from .._stress import (
    CaseVerdict,
    CompileErrorReport,
    Confinement,
    Failed,
    Passed,
    UsersFile,
    confinement_fault,
    needed,
    one_file_hint,
    signals_held,
    stress,
)
from .._terminal_text import printable
from .programs import check_arguments, command_named
from .streams import tell
from .stress_options import command_again, request_of
from .subject import subject_of


def stress_command(typed: Namespace) -> int:
    kind, words, options, ours_by_name = subject_of(typed)
    if kind == "class":
        from .class_command import judge_class  # its libraries would slow a single source

        return judge_class(words, options)
    if kind == "source":
        headers = files_beside(words[0], is_header)
        return _judge(UsersFile(words[0], words[0], headers), words, options)
    solution, name = command_named(words), printable(words[0])
    if options.find_fix or "--find-fix" in ours_by_name:
        _refuse_a_ready_command(words)
    for flag, value in ("--python", options.python), ("--results", options.results):
        if value is not None:
            raise InputError(f"{flag} is for sources, and '{name}' is a command")
    if ours_by_name:
        tell(f"{ours_by_name[0]} goes to the command '{name}'; options of stress come before it")
    return _judge(solution, ["--", *words], options)


def _refuse_a_ready_command(words: list[str]) -> NoReturn:
    source = next(filter(is_source, words), "solution.cpp")
    raise InputError(
        f"--find-fix edits a source, and '{printable(words[0])}' is a ready command. Give the "
        f"source file: {quoted(['red-envelopes', 'stress', '--find-fix', source])}"
    )


def _judge(solution: UsersFile | list[str], words: list[str], options: Namespace) -> int:
    """`words` name the solution as the user typed it."""
    if options.save is not None:
        check_writable(options.save, options.force)
        _refuse_to_replace(options.save, words)
    is_wanted = isinstance(solution, UsersFile) and not options.unconfined
    request, status = request_of(options, _confinement() if is_wanted else None), 1
    seed = [(f"Seed {request.seed}; repeat this run with --seed {request.seed}", "")]
    with (
        signals_held(),
        ProgressBar() as screen,
        closing(stress(solution, request, screen.progress)) as results,
    ):
        for result in results:
            if isinstance(solution, UsersFile) and isinstance(result, (CompileErrorReport, Failed)):
                names = needed(result, solution, files_beside(solution.path, is_source).items())
                result = result._replace(hints=[one_file_hint(names)]) if names else result
            if isinstance(result, CaseVerdict) and (result.number, result.verdict) == (1, "RE"):
                check_arguments(words[1:], result.stderr)
            screen.show(seed)
            seed = []
            if isinstance(result, Failed):
                screen.show(_failure_report(result, request.seed, words, options))
            else:
                screen.show(report.plain_report(result))
            if isinstance(result, CompileErrorReport) and result.command:
                compiler, *flags = result.command
                screen.show([(f"Build: {quoted([os.path.basename(compiler), *flags])}", "")])
            status = 0 if isinstance(result, Passed) else 1
    return status


def _confinement() -> Confinement | None:
    if (fault := confinement_fault(Confinement())) and sys.platform != "win32":
        tell(f"the source is not confined, so it can reach your files: {fault}")
    return None if fault else Confinement()


def _refuse_to_replace(path: str, words: list[str]) -> None:
    named = filter(os.path.exists, words if os.path.exists(path) else [])
    if is_source_file(path) or any(os.path.samefile(path, word) for word in named):
        raise cannot_write(path, "it is a program; give --save the name of an input, such as a.in")


def _failure_report(failed: Failed, seed: int, words: list[str], options: Namespace) -> list[Line]:
    saved = fix_command = None
    if failed.case.repeats and (path := _keep(failed, options)):
        saved = report.Saved(path, command_again([], path, words, options))
    if failed.may_be_fixed and not options.find_fix:
        flags = ["--find-fix", "--seed", str(seed)]
        fix_command = command_again(flags, options.input, words, options)
    script = words[-1]
    failed = report.with_commands(
        failed, lambda added: command_again([], options.input, [*added, script], options)
    )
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
