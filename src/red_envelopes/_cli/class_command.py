"""`stress` on a class."""

from __future__ import annotations

import sys
from argparse import Namespace
from contextlib import ExitStack, closing
from copy import copy

from .._display.progress import ProgressBar
from .._display.summary import Row, Summary, best_of, row_of, tally
from .._display.terminal import BLANK, Line
from .._limits import InputError
from .._stress import signals_held, stress_each
from .._wording import printable
from .results_folder import ResultsFolder
from .solution import runs_by_itself
from .stress_options import command_again, request_of
from .students import students_named


def judge_class(words: list[str], options: Namespace) -> int:
    students = students_named(words, results=options.results)
    if options.find_fix or options.save is not None:
        flag = "--find-fix" if options.find_fix else "--save"
        raise InputError(f"{flag} needs a single source; name one, and leave out any --results")
    request = request_of(options)
    summary = Summary((student.name, student.sources.values()) for student in students)
    judged: list[tuple[Row, list[Row]]] = []  # each student's row, and those of their sources
    with signals_held(), ProgressBar() as screen, ExitStack() as stack:
        files = None
        if options.results is not None:
            files = stack.enter_context(closing(ResultsFolder(options, request.seed)))
        paths = [path for student in students for path in student.sources]
        results = stack.enter_context(closing(stress_each(paths, request, screen.progress)))
        screen.show(summary.headings())
        try:
            for student in students:
                own = dict(zip(student.sources, results))
                rows = [row_of(path, result) for path, result in own.items()]
                best = best_of(rows, str(student.lack))
                if files:
                    files.add(student, best, own)
                named = [*zip(student.sources.values(), rows)]
                screen.show(summary.rows(student.name, best, named))
                judged.append((best, rows))
        except KeyboardInterrupt:
            count = f"{len(judged)} of {len(students)} were judged"
            screen.show([BLANK, (f"Stopped: {count}, with --seed {request.seed}.", "bold")])
            raise
        # Those that decide a student's verdict come first.
        every = [*(best for best, rows in judged if rows), *(r for _, rows in judged for r in rows)]
        not_passed = [row.path for row in every if row.verdict != "AC"]
        last = tally([best.verdict for best, _ in judged]), "bold"
        screen.show([BLANK, *_what_next((not_passed or paths)[0], request.seed, options), last])
    return 1 if not_passed else 0


def _what_next(example: str, seed: int, options: Namespace) -> list[Line]:
    if runs_by_itself(example) and options.python is None:  # alone, it would count as a command
        options = copy(options)
        options.python = sys.executable
    again = command_again(["--seed", str(seed)], options.input, [example], options)
    lines = [("For the full report on one file, run:", ""), (f"  {again}", "")]
    if options.results is not None:
        lines.append((f"The results and reports are in: {printable(options.results)}", ""))
    return lines
