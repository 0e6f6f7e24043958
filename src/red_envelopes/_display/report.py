"""What a stress test found, in words. All that the tested program printed is shown escaped."""

from __future__ import annotations

import os
import re
import signal
from collections.abc import Iterator

from .._explain import explain
from .._judge.build import heap_megabytes
from .._judge.languages import JVM_FLAGS
from .._judge.runner import OUTPUT_CAP, Limits, Program
from .._judge.stress import Failed, Passed, Unrepeatable
from .._judge.trial import Trial
from .._wording import excerpt, printable
from . import counted
from .story import story
from .terminal import BLANK, Line

_MOST_ENVELOPES_SHOWN = 20
_STDERR_LINES = 8
_COMPILER_LINES = 15


def can_show(trial: Trial) -> bool:
    return trial.text.count(b"\n") - 1 <= _MOST_ENVELOPES_SHOWN


def compile_report(complaints: str) -> Iterator[Line]:
    yield "CE: it does not compile.", "bold red"
    lines = complaints.strip().splitlines()
    first = next((at for at, line in enumerate(lines) if re.search("error|undefined", line)), 0)
    yield from _indented(lines[first : first + _COMPILER_LINES])


def pass_report(passed: Passed) -> Iterator[Line]:
    figures = f"Slowest {passed.slowest:.2f} s, peak memory {passed.peak_memory / 2**20:.0f} MB."
    cases = f"all {passed.cases} cases" if passed.cases > 1 else "the case"
    yield f"AC: {cases} passed. {figures}", "bold green"
    yield from ((f"Warning: {printable(warning)}.", "yellow") for warning in passed.warnings[:5])


def unrepeatable_report(found: Unrepeatable, limits: Limits) -> Iterator[Line]:
    trial = found.trial
    yield f"{trial.verdict}, not repeatable: {_cause(trial, limits)}.", "bold red"
    yield f"The same input passed on run {found.runs}, so no input is to blame.", ""
    yield from _outputs(trial)
    yield "The usual causes: a variable that is never set, an index out of bounds, a race", "yellow"
    yield "between threads, or a use of random numbers, the clock or hash order.", "yellow"


def failure_report(
    failed: Failed, program: Program, saved: tuple[str, str] | None
) -> Iterator[Line]:
    trial, case, limits = failed.smallest, failed.smallest.case, program.limits
    where = f"on case {failed.number} ({printable(failed.name)})"
    yield f"{trial.verdict} {where}: {_cause(trial, limits)}.", "bold red"
    if trial is not failed.first:
        before = failed.first.case
        yield (
            f"Shrunk from {counted(len(before.envelopes), 'envelope')} and n = {before.horizon}.",
            "",
        )
    yield BLANK

    shown = can_show(trial)
    if shown:
        yield "Input:", "bold"
        yield from _indented(trial.text.decode().splitlines())
    else:
        sizes = f"n = {case.horizon}, m = {case.budget}, k = {len(case.envelopes)}"
        yield f"Input: too large to show ({sizes})", "bold"
    if saved:
        yield f"Saved as: {printable(saved[0])}", ""
        yield f"Run it again: {saved[1]}", ""
    yield from _outputs(trial)

    if shown:
        yield BLANK
        yield from story(explain(case.problem()))
    if failed.hint:
        yield BLANK
        yield "Hint: on every case tried, the answers match a known mistake.", "bold yellow"
        yield f"  {failed.hint}", "yellow"
    is_java = os.path.basename(program.command[0]).removesuffix(".exe") == "java"
    if trial.verdict == "MLE" and is_java and not limits.overhead:
        flags = JVM_FLAGS.format(heap=heap_megabytes(limits))
        yield f"Hint: a JVM hoards garbage unless told not to. After java, add: {flags}", "yellow"


def _outputs(trial: Trial) -> Iterator[Line]:
    received = trial.run.stdout.strip().decode(errors="surrogateescape")
    yield f"Expected: {trial.expected}", "green"
    yield f"Received: {excerpt(received, 200) or '(nothing)'}", "red"
    if stderr := trial.run.stderr.strip():
        yield "End of stderr:", "bold"
        yield from _indented(stderr.splitlines()[-_STDERR_LINES:])


def _indented(lines: list[str]) -> Iterator[Line]:
    return ((f"  {excerpt(line.expandtabs(), 200)}", "") for line in lines)


def _cause(trial: Trial, limits: Limits) -> str:
    status = trial.run.status
    if trial.run.flooded:
        return f"stopped at the output cap of {OUTPUT_CAP // 2**20} MB"
    if trial.verdict == "WA":
        return "wrong answer"
    if trial.verdict == "TLE" and trial.run.seconds <= limits.seconds:
        return f"it slept or waited for over {limits.waiting:g} s"
    if trial.verdict == "TLE":
        return f"over the time limit of {limits.seconds:g} s"
    if trial.verdict == "MLE":
        return f"over the memory limit of {limits.memory / 2**20:g} MB"
    names = {known.value: known.name for known in signal.Signals}
    return (
        f"exit status {status}" if status > 0 else f"killed by signal {names.get(-status, -status)}"
    )
