"""The `stress` command."""

from __future__ import annotations

import random
from argparse import Namespace
from functools import partial

from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn

from .._display.report import can_show, failure_report, pass_report
from .._display.terminal import Terminal
from .._files import check_writable, write_file, write_new_file
from .._judge.runner import Limits
from .._judge.stress import Failed, Passed, stress
from .._judge.trial import try_case
from .._limits import InputError
from .source import tell


def run(options: Namespace) -> int:
    command = options.command[1:] if options.command[:1] == ["--"] else options.command
    if not command:
        raise InputError("name the program to test, as in: red-envelopes stress -- ./a.out")
    if options.save is not None:
        check_writable(options.save, options.force)
    seed = random.randrange(10**6) if options.seed is None else options.seed
    limits = Limits(options.time_limit, int(options.memory_limit * 2**20))

    terminal = Terminal()
    terminal.show([(f"Seed {seed}; repeat this run with --seed {seed}", "")])
    result = _stress_with_progress(command, limits, seed)
    if isinstance(result, Passed):
        terminal.show(pass_report(result))
        return 0
    terminal.show(failure_report(result, limits, _keep(result, options)))
    return 1


def _stress_with_progress(command: list[str], limits: Limits, seed: int) -> Passed | Failed:
    console, judge = Terminal(stderr=True), partial(try_case, command, limits=limits)
    if not console.is_terminal:  # in older versions of rich, even a disabled bar prints a line
        return stress(judge, seed, lambda *_: None)
    columns = BarColumn(), MofNCompleteColumn(), TextColumn("{task.description}", markup=False)
    with Progress(*columns, console=console, transient=True) as bar:
        task = bar.add_task("")

        def progress(doing: str, done: int, total: int) -> None:
            bar.update(task, description=doing, completed=done, total=total)

        return stress(judge, seed, progress)


def _keep(failed: Failed, options: Namespace) -> str | None:
    """Write the failing input if that was asked for, or if it cannot be shown."""
    case = failed.smallest.case
    if options.save is not None:
        try:
            write_file(options.save, case.text(), options.force)
            return str(options.save)
        except InputError as error:  # the finding must not be lost for that
            tell(str(error))
    elif can_show(case):
        return None
    return write_new_file("failing", ".in", case.text())
