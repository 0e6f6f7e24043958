"""`stress` on a class."""

from __future__ import annotations

import os
from argparse import Namespace
from contextlib import ExitStack, closing
from functools import partial

from .._classroom import ResultsFolder, Tally, roster_of, rows_of
from .._display.progress import ProgressBar
from .._display.student_report import student_report
from .._display.summary import Summary, commonest_causes, first_line, last_line
from .._display.terminal import BLANK, Line
from .._limits import InputError, MachineError
from .._shell import as_word
from .._stress import Confinement, confinement_fault, signals_held, temporary_folder
from .._terminal_text import printable
from .stress_options import command_again, request_of

_NOT_CONFINED = (
    "a class is other people's code, and this machine cannot keep it from your files: {}. "
    "Run this in WSL 2 or on another Linux, or add --unconfined if you trust every source"
)


def judge_class(paths: list[str], options: Namespace) -> int:
    if options.find_fix or options.save is not None:
        flag = "--find-fix" if options.find_fix else "--save"
        raise InputError(f"{flag} needs a single source; name one, and leave out any --results")
    with signals_held(), ProgressBar() as screen, ExitStack() as stack:
        roster = roster_of(paths, stack.enter_context(temporary_folder()), options.results)
        private = *paths, *filter(None, [options.results])
        confinement = None if options.unconfined else Confinement(private=private)
        if confinement and (fault := confinement_fault(confinement)):
            raise MachineError(_NOT_CONFINED.format(fault))
        request = request_of(options, confinement)
        summary, tally, folder = Summary(roster), Tally(), None
        if options.results is not None:
            report_of = partial(student_report, request.seed, partial(_students_command, options))
            folder = stack.enter_context(closing(ResultsFolder(options.results, report_of, tally)))
        screen.show([first_line(roster), BLANK, *summary.headings()])
        try:
            for row in stack.enter_context(closing(rows_of(roster, request, screen.progress))):
                tally.add(row)
                if folder:
                    folder.add(row)
                screen.show(summary.lines(row))
        except KeyboardInterrupt:
            count = f"{tally.verdicts.total() + tally.lacking} of {len(roster)} were judged"
            screen.show([BLANK, (f"Stopped: {count}, with --seed {request.seed}.", "bold")])
            raise
    what_next = _what_next(tally.example, request.seed, options)
    screen.show([*commonest_causes(tally), BLANK, *what_next, last_line(tally)])
    return 0 if tally.all_sources_pass else 1


def _students_command(options: Namespace, words: list[str], input_file: str | None) -> str:
    """Without the folders of the coach's Python."""

    def bare(word: str) -> str:
        return os.path.basename(word) if os.path.isabs(word) else word

    python = options.python and bare(options.python)
    theirs = Namespace(**vars(options) | {"python": python, "unconfined": False})
    return command_again([], input_file, [*map(bare, words)], theirs)


def _what_next(example: str | None, seed: int, options: Namespace) -> list[Line]:
    lines = [(f"The seed was {seed}; repeat this run with --seed {seed}", "")]
    if example:
        again = command_again(["--seed", str(seed)], options.input, [as_word(example)], options)
        lines = [("For the full report on one file, run:", ""), (f"  {again}", "")]
    if options.results is not None:
        lines.append((f"The results and reports are in: {printable(options.results)}", ""))
    return lines
