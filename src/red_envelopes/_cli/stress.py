"""The `stress` command."""

from __future__ import annotations

import os
import random
from argparse import Namespace
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext
from functools import partial
from tempfile import TemporaryDirectory

from .._cases.case import NamedInput
from .._cases.own_cases import own_cases
from .._cases.stress_cases import TO_CHECK, made_ahead
from .._display import report
from .._display.progress import progress_bar
from .._display.terminal import Terminal
from .._files import check_writable, write_file, write_new_file
from .._judge.build import CompileError, Source
from .._judge.call import check_arguments, check_program, quoted, source_language
from .._judge.conditions import judging_conditions
from .._judge.languages import Language
from .._judge.runner import Limits, Program
from .._judge.stress import Failed, Passed, line_at_fault, stress
from .._judge.trial import try_input
from .._limits import CONTEST_MEGABYTES, CONTEST_SECONDS, InputError
from .._wording import printable
from .arguments import build_stress_parser
from .source import tell

_MOST_AT_ONCE = 4


def run(options: Namespace) -> int:
    language = _read_call(options)
    limits = Limits(options.time_limit, int(options.memory_limit * 2**20))
    own = None if options.input is None else _own_inputs(options.input)
    with (
        judging_conditions(limits.memory),
        TemporaryDirectory(prefix="red-envelopes-", ignore_cleanup_errors=True) as folder,
        nullcontext(own) if own else made_ahead(options.seed, folder) as cases,
        ThreadPoolExecutor(1) as meanwhile,
    ):
        source = Source(options.command[0], language, folder, limits) if language else None
        _say([f"Seed {options.seed}; repeat this run with --seed {options.seed}"])
        try:
            program = _built(source) if source else Program(options.command, limits)
        except CompileError as error:
            Terminal().show(report.compile_report(str(error)))
            return 1
        checked = meanwhile.submit(source.build_checked if source else lambda: None)
        # A ready command may share files between its runs; each run of a source has its own folder.
        at_once = min(os.cpu_count() or 1, _MOST_AT_ONCE) if source else 1
        with progress_bar() as progress:
            result = stress(partial(try_input, program), cases, options.seed, progress, at_once)
            progress("checking for undefined behaviour", len(cases), len(cases))
            finding = line_at_fault(checked.result(), options.command[0], result, own or TO_CHECK)

    if isinstance(result, Passed):
        Terminal().show(report.pass_report(result, finding))
        return 0
    if result.number == 1 and result.first.verdict == "RE":
        check_arguments(options.command, result.first.run.stderr)
    saved = _keep(result, options) if result.repeats else None
    Terminal().show(report.failure_report(result, program, saved, finding))
    return 1


def _read_call(options: Namespace) -> Language | None:
    """Complete and check the options. Returns the language, if the command is a source."""
    command = options.command[1:] if options.command[:1] == ["--"] else options.command
    if not command:
        raise InputError("name the program to test, as in: red-envelopes stress solution.cpp")
    check_program(command)
    if language := source_language(command[0]):  # it takes no arguments, so any are ours
        build_stress_parser().parse_args(command[1:], options)
        if options.command:
            raise InputError(
                f"a source is judged alone; leave out '{printable(options.command[0])}'"
            )
    options.command = command[:1] if language else command
    if options.save is not None:
        check_writable(options.save, options.force)
    if options.seed is None:
        options.seed = random.randrange(10**6)
    return language


def _say(lines: Iterable[str]) -> None:
    Terminal().show((line, "") for line in lines)


def _own_inputs(path: str) -> list[NamedInput]:
    texts, outsized = own_cases(path)
    if outsized:
        tell(f"'{printable(outsized[0])}' is outside the contest's limits; no judge would use it")
    return [(name, partial(bytes, text)) for name, text in texts.items()]


def _built(source: Source) -> Program:
    try:
        with progress_bar() as progress:
            progress("building", 0, 1)
            return source.build()
    finally:
        _say(source.notes)


def _keep(failed: Failed, options: Namespace) -> tuple[str, str] | None:
    """Write the failing input if asked to, or if it cannot be shown: its path, and how to rerun."""
    path, text = options.save, failed.smallest.text
    if path is not None:
        try:
            write_file(path, text, options.force)
        except InputError as error:  # the finding must not be lost for that
            tell(str(error))
            path = write_new_file("failing", ".in", text)
    elif report.can_show(failed.smallest):
        return None
    elif options.input is not None and failed.smallest is failed.first:
        path = failed.name
    else:
        path = write_new_file("failing", ".in", text)
    again = [
        "red-envelopes",
        "stress",
        "--input",
        os.path.join(".", path) if path[0] == "-" else path,
    ]
    for flag, value, default in (
        ("--time-limit", options.time_limit, CONTEST_SECONDS),
        ("--memory-limit", options.memory_limit, CONTEST_MEGABYTES),
    ):
        again += [flag, f"{value:f}".rstrip("0").rstrip(".")] if value != default else []
    return path, quoted([*again, "--", *options.command])
