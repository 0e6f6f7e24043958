"""`stress` on a class."""

from __future__ import annotations

import os
from argparse import Namespace
from contextlib import ExitStack, closing
from functools import partial

from .._classroom import Results, ResultsFolder, Submission, Tally, roster_of, rows_of
from .._display.progress import ProgressBar
from .._display.student_report import search_report, student_report
from .._display.summary import Summary, commonest_causes, first_line, last_line
from .._display.terminal import BLANK, Line
from .._limits import InputError, MachineError
from .._shell import as_word
from .._stress import (
    Confinement,
    Failed,
    Fix,
    Request,
    confinement_fault,
    signals_held,
    temporary_folder,
)
from .._terminal_text import printable
from .stress_options import command_again, request_of

_NOT_CONFINED = (
    "a class is other people's code, and this machine cannot keep it from your files: {}. "
    "Run this in WSL 2 or on another Linux, or add --unconfined if you trust every source"
)


def judge_class(paths: list[str], options: Namespace) -> int:
    if options.save is not None:
        raise InputError("--save needs a single source; name one, and leave out any --results")
    with signals_held(), ProgressBar() as screen, ExitStack() as stack:
        roster = roster_of(paths, stack.enter_context(temporary_folder()), options.results)
        private = *paths, *filter(None, [options.results])
        confinement = None if options.unconfined else Confinement(private=private)
        if confinement and (fault := confinement_fault(confinement)):
            raise MachineError(_NOT_CONFINED.format(fault))
        request = request_of(options, confinement)
        summary, tally, folder, fixable = Summary(roster), Tally(), None, []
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
                if isinstance(row.result, Failed) and row.result.may_be_fixed:
                    fixable.append(row.submission)
        except KeyboardInterrupt:
            count = f"{tally.verdicts.total() + tally.lacking} of {len(roster)} were judged"
            screen.show([BLANK, (f"Stopped: {count}, with --seed {request.seed}.", "bold")])
            raise
        if options.find_fix and fixable:
            _find_fixes(fixable, request, folder, screen)
    what_next = _what_next(tally.example, request.seed, options)
    screen.show([*commonest_causes(tally), BLANK, *what_next, last_line(tally)])
    if tally.causes and not options.find_fix:
        screen.show([("To see which failures a small change repairs, add --find-fix.", "")])
    return 0 if tally.all_sources_pass else 1


def _find_fixes(
    fixable: list[Submission], request: Request, folder: ResultsFolder | None, screen: ProgressBar
) -> None:
    if folder:
        folder.write_workbook()
    with closing(Results(fixable, request, screen.progress)) as results:
        for done, labels in enumerate(results.labels.values()):
            left = f"Searches left: {len(results.labels) - done}. Now: {', '.join(labels)}"
            screen.show([BLANK, (left, "bold")])
            for submission in (each for each in fixable if each.label in labels):
                result = results.of(submission)
                lines = search_report(result)
                if folder:
                    count = len(result.changes) if isinstance(result, Fix) else None
                    report = "".join(f"{text}\n" for text, _ in lines)
                    folder.add_search(submission.label, report, count)
            screen.show(lines[1:])


def _students_command(options: Namespace, words: list[str], input_file: str | None) -> str:
    """Without the folders of the coach's Python."""
    python = options.python and (
        os.path.basename(options.python) if os.path.isabs(options.python) else options.python
    )
    theirs = Namespace(**vars(options) | {"python": python, "unconfined": False})
    return command_again([], input_file, words, theirs)


def _what_next(example: str | None, seed: int, options: Namespace) -> list[Line]:
    lines = [(f"The seed was {seed}; repeat this run with --seed {seed}", "")]
    if example:
        again = command_again(["--seed", str(seed)], options.input, [as_word(example)], options)
        lines = [("For the full report on one file, run:", ""), (f"  {again}", "")]
    if options.results is not None:
        lines.append((f"The results and reports are in: {printable(options.results)}", ""))
    return lines
