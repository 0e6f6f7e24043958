"""The report that a coach sends to a student. It tells of one source."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from .._classroom import Incomplete, KeepInput, Lack, Row
from .._shell import as_word
from .._sources import SOURCE_EXTENSIONS
from .._stress import Failed, Fix, NoFix, NoSearch, NotJudged, Result, UsersFile
from .._terminal_text import printable
from .report import Saved, can_show, failure_report, plain_report
from .terminal import BLANK, Line

_IN_WORDS = {
    "AC": "accepted (AC)",
    "WA": "wrong answer (WA)",
    "RE": "the program crashed (RE)",
    "TLE": "over the time limit (TLE)",
    "MLE": "over the memory limit (MLE)",
    "CE": "the program does not compile (CE)",
    "none": "not judged yet",
}
Command = Callable[[list[str], str | None], str]  # `stress` with these last words, on an input file


def student_report(seed: int, command: Command, row: Row, keep: KeepInput) -> str:
    label, _, work, *_ = row.submission
    lines = [f"{label}: {_IN_WORDS[row.verdict]}"]
    if isinstance(work, Lack):
        lines.append(f"We found no source to judge here, as you sent {printable(work.sent)}.")
        lines.append(f"A solution must be one source file ({SOURCE_EXTENSIONS}).")
    else:
        lines.append(f"Codeforces 1106E, judged by red-envelopes with seed {seed}.")
        lines.append("A case is one test input.")
        lines += (text for text, _ in _result(row, work, keep, command))
    return "".join(f"{line}\n" for line in lines)


def _result(row: Row, source: UsersFile, keep: KeepInput, command: Command) -> Iterator[Line]:
    result, name = row.result, as_word(source.name)
    yield from (BLANK, (f"File: {printable(source.name)}", ""))
    if isinstance(result, Incomplete):
        yield f"There is no verdict: {printable(result.reason)}. Put all your code in one.", ""
    elif isinstance(result, (NotJudged, Lack)):
        yield "We could not judge this file. Your coach has the reason.", ""
    elif isinstance(result, Failed):
        saved = None
        if result.case.repeats and not can_show(result.smallest):
            saved = Saved(file := keep(result.smallest), command([name], file))
        yield from plain_report(result.case)
        yield from failure_report(result, saved, None)
    else:
        yield from plain_report(result)


def search_report(result: Result | NotJudged) -> list[Line]:
    """What follows the report, after a search for a fix."""
    if isinstance(result, (Fix, NoFix, NoSearch)):
        return plain_report(result)
    return [BLANK, ("The search for a fix could not run.", "")]
