"""`stress` on a class."""

from __future__ import annotations

import sys
from argparse import Namespace
from contextlib import ExitStack, closing
from copy import copy

from .._display.progress import ProgressBar
from .._display.summary import Summary, best_of, row_of, tally
from .._display.terminal import BLANK, Line
from .._limits import InputError
from .._stress import Request, signals_held, stress_each
from .._wording import printable
from .results_folder import ResultsFolder
from .solution import runs_by_itself
from .stress_options import command_again, request_of
from .students import Student, students_named


def judge_class(words: list[str], options: Namespace) -> int:
    students = students_named(words, results=options.results)
    paths = [path for student in students for path in student.sources]
    if options.find_fix or options.save is not None:
        flag = "--find-fix" if options.find_fix else "--save"
        other = "leave out --results" if len(paths) == 1 and options.results else "name one"
        raise InputError(f"{flag} needs a single source; {other}, as with '{printable(paths[0])}'")
    request = request_of(options)
    with signals_held(), ProgressBar() as screen:
        return _judge_each(students, paths, request, options, screen)


def _judge_each(
    students: list[Student],
    paths: list[str],
    request: Request,
    options: Namespace,
    screen: ProgressBar,
) -> int:
    summary = Summary((student.name, student.sources.values()) for student in students)
    verdicts: list[str] = []  # of the students
    not_passed: list[tuple[bool, str]] = []  # each source, after whether its student passed
    try:
        with ExitStack() as stack:
            files = None
            if options.results is not None:
                files = stack.enter_context(closing(ResultsFolder(options, request.seed)))
            results = stack.enter_context(closing(stress_each(paths, request, screen.progress)))
            screen.show(summary.headings())
            for student in students:
                own = dict(zip(student.sources, results))
                rows = {path: row_of(path, result) for path, result in own.items()}
                best = best_of([*rows.values()], str(student.lack))
                if files:
                    files.add(student, best, own)
                parts = [(student.sources[path], row) for path, row in rows.items()]
                screen.show(summary.rows(student.name, best, parts))
                verdicts.append(best.verdict)
                not_passed += [
                    (best.verdict == "AC", path) for path in rows if rows[path].verdict != "AC"
                ]
    except KeyboardInterrupt:
        judged = f"{len(verdicts)} of {len(students)} were judged"
        screen.show([BLANK, (f"Stopped: {judged}, with --seed {request.seed}.", "bold")])
        raise
    _, example = min(not_passed, key=lambda each: each[0], default=(True, paths[0]))
    screen.show([BLANK, *_what_next(example, request.seed, options), (tally(verdicts), "bold")])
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
