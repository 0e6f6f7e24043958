"""`stress` on a class."""

from __future__ import annotations

import os
import sys
from argparse import Namespace
from contextlib import ExitStack, closing
from functools import partial

from .._classroom import ResultsFolder, Tally, roster_of, standings_of
from .._display.progress import ProgressBar
from .._display.student_report import student_report
from .._display.summary import Summary, how_it_was_read, last_line
from .._display.terminal import BLANK, Line
from .._limits import InputError
from .._stress import signals_held
from .._wording import printable
from .programs import runs_by_itself
from .stress_options import command_again, request_of


def judge_class(paths: list[str], options: Namespace) -> int:
    roster = roster_of(paths, options.results)
    if options.find_fix or options.save is not None:
        flag = "--find-fix" if options.find_fix else "--save"
        raise InputError(f"{flag} needs a single source; name one, and leave out any --results")
    request, students = request_of(options), roster.students
    summary, tally, folder = Summary(students), Tally(), None
    with signals_held(), ProgressBar() as screen, ExitStack() as stack:
        if options.results is not None:
            report_of = partial(student_report, request.seed, partial(_students_command, options))
            folder = stack.enter_context(closing(ResultsFolder(options.results, report_of)))
        screen.show([*how_it_was_read(roster), BLANK, *summary.headings()])
        standings = stack.enter_context(closing(standings_of(students, request, screen.progress)))
        try:
            for standing in standings:
                if folder:
                    folder.add(standing)
                screen.show(summary.rows(standing))
                tally.add(standing)
        except KeyboardInterrupt:
            count = f"{len(tally.verdicts)} of {len(students)} were judged"
            screen.show([BLANK, (f"Stopped: {count}, with --seed {request.seed}.", "bold")])
            raise
        screen.show([BLANK, *_what_next(tally.example, request.seed, options), last_line(tally)])
    return 0 if tally.all_sources_pass else 1


def _students_command(options: Namespace, source: str, input_file: str) -> str:
    """Without the folder of the coach's Python."""
    python = options.python
    if python and os.path.isfile(python):
        python = os.path.basename(python)
    return command_again([], input_file, [source], _with_python(options, python))


def _what_next(example: str, seed: int, options: Namespace) -> list[Line]:
    if runs_by_itself(example) and options.python is None:  # alone, it would count as a command
        options = _with_python(options, sys.executable)
    again = command_again(["--seed", str(seed)], options.input, [example], options)
    lines = [("For the full report on one file, run:", ""), (f"  {again}", "")]
    if options.results is not None:
        lines.append((f"The results and reports are in: {printable(options.results)}", ""))
    return lines


def _with_python(options: Namespace, python: str | None) -> Namespace:
    return Namespace(**vars(options) | {"python": python})
