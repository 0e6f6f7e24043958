"""What a stress test found, in words. All that the tested program printed is shown escaped."""

from __future__ import annotations

import signal
from collections.abc import Iterator

from .._cases.case import Case
from .._explain import explain
from .._judge.runner import OUTPUT_CAP, Limits
from .._judge.stress import Failed, Passed
from .._judge.trial import Trial
from .._wording import excerpt, printable
from . import counted
from .story import story
from .terminal import BLANK, Line

_MOST_ENVELOPES_SHOWN = 20
_STDERR_LINES = 8


def can_show(case: Case) -> bool:
    return len(case.envelopes) <= _MOST_ENVELOPES_SHOWN


def pass_report(passed: Passed) -> Iterator[Line]:
    figures = f"Slowest {passed.slowest:.2f} s, peak memory {passed.peak_memory / 2**20:.0f} MB."
    yield f"AC: all {passed.cases} cases passed. {figures}", "bold green"


def failure_report(failed: Failed, limits: Limits, saved_as: str | None) -> Iterator[Line]:
    trial, case = failed.smallest, failed.smallest.case
    where = f"on case {failed.number} ({failed.name})"
    yield f"{trial.verdict} {where}: {_cause(trial, limits)}.", "bold red"
    if case != failed.first.case:
        before = failed.first.case
        yield (
            f"Shrunk from {counted(len(before.envelopes), 'envelope')} and n = {before.horizon}.",
            "",
        )
    yield BLANK

    shown = can_show(case)
    if shown:
        yield "Input:", "bold"
        yield from ((f"  {line}", "") for line in case.text().decode().splitlines())
    else:
        sizes = f"n = {case.horizon}, m = {case.budget}, k = {len(case.envelopes)}"
        yield f"Input: too large to show ({sizes})", "bold"
    if saved_as:
        yield f"Saved as: {printable(saved_as)}", ""
    yield f"Expected: {trial.expected}", "green"
    yield f"Received: {excerpt(_decode(trial.run.stdout.strip()), 200) or '(nothing)'}", "red"
    if stderr := trial.run.stderr_end.strip():
        yield "End of stderr:", "bold"
        for line in stderr.splitlines()[-_STDERR_LINES:]:
            yield f"  {printable(_decode(line).expandtabs())}", ""

    if shown:
        yield BLANK
        yield from story(explain(case.problem()))
    if failed.hint:
        yield BLANK
        yield "Hint: on every case tried, the answers match a known mistake.", "bold yellow"
        yield f"  {failed.hint}", "yellow"


def _decode(output: bytes) -> str:
    return output.decode(errors="surrogateescape")


def _cause(trial: Trial, limits: Limits) -> str:
    status = trial.run.status
    if trial.run.flooded:
        return f"stopped at the output cap of {OUTPUT_CAP // 2**20} MB"
    if trial.verdict == "WA":
        return "wrong answer"
    if trial.verdict == "TLE":
        return f"over the time limit of {limits.seconds:g} s"
    if trial.verdict == "MLE":
        return f"over the memory limit of {limits.memory / 2**20:g} MB"
    names = {known.value: known.name for known in signal.Signals}
    return (
        f"exit status {status}" if status > 0 else f"killed by signal {names.get(-status, -status)}"
    )
