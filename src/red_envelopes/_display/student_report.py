"""The report that a coach sends to a student."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from .._classroom import KeepInput, Standing
from .._sources import SOURCE_EXTENSIONS
from .._stress import Failed, NotJudged
from .._wording import printable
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
Command = Callable[[str, str], str]  # that runs a source, by its name, on an input file


def student_report(seed: int, command: Command, standing: Standing, keep: KeepInput) -> str:
    name, sources, lack = standing.student
    lines = [f"{printable(name)}: {_IN_WORDS[standing.row.verdict]}"]
    if lack:
        lines.append(f"We found no source to judge, as you sent {printable(lack.sent)}.")
        lines.append(f"Please send your solution as one source file ({SOURCE_EXTENSIONS}).")
    else:
        lines.append(f"Codeforces 1106E, judged by red-envelopes with seed {seed}.")
        lines.append("A case is one test input. Each case has a number and a name.")
    if len(sources) > 1:
        lines.append("Each of your files is judged alone, as the judge takes only one file.")
        lines.append("The file that got furthest comes first, and its result is yours.")
    lines += (text for text, _ in _files(standing, keep, command))
    return "".join(f"{line}\n" for line in lines)


def _files(standing: Standing, keep: KeepInput, command: Command) -> Iterator[Line]:
    for source, result in standing.judged:
        yield from (BLANK, (f"File: {printable(source.name)}", ""))
        if isinstance(result, NotJudged):
            yield "We could not judge this file. Your coach has the reason.", ""
        elif isinstance(result, Failed):
            saved = None
            if result.case.repeats and not can_show(result.smallest):
                saved = Saved(file := keep(result.smallest), command(source.name, file))
            yield from plain_report(result.case)
            yield from failure_report(result, saved, None)
        else:
            yield from plain_report(result)
