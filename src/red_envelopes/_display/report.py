"""What a stress test found, in words. All that the tested program printed is shown escaped."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from .._explain import explain
from .._problem import parse
from .._stress.diagnosing.crashes import ending, telling_lines
from .._stress.diagnosing.diagnosis import Diagnosis
from .._stress.diagnosing.rejection import Rejected
from .._stress.diagnosing.repair import Fix, NoFix
from .._stress.running.runner import OUTPUT_CAP, Limits
from .._stress.running.search import Passed
from .._stress.running.trial import Trial
from .._wording import excerpt, printable
from . import counted
from .story import timeline
from .terminal import BLANK, Line

_SCREEN_LINES = 24
_MOST_ENVELOPES_SHOWN = 8
_STDERR_LINES = 5
_WIDEST = 150


class Saved(NamedTuple):
    path: str
    command: str  # that runs it again


def can_show(trial: Trial) -> bool:
    return trial.text.count(b"\n") - 1 <= _MOST_ENVELOPES_SHOWN


def compile_report(rejected: Rejected) -> Iterator[Line]:
    yield "CE: it does not compile.", "bold red"
    yield from _indented(rejected.complaints)
    yield from _hints(rejected.hints)


def pass_report(passed: Passed) -> Iterator[Line]:
    figures = f"Slowest {passed.slowest:.2f} s"
    if passed.peak_memory:
        figures += f", peak memory {passed.peak_memory / 2**20:.0f} MB"
    cases = f"all {len(passed.trials)} cases" if len(passed.trials) > 1 else "the case"
    yield f"AC: {cases} passed. {figures}.", "bold green"
    yield from _warnings(passed.warnings)


def failure_report(
    failed: Diagnosis, limits: Limits, saved: Saved | None, fix_command: str | None
) -> list[Line]:
    """Bob's story is told only of a wrong answer, and only if the screen has room for it."""
    trial = failed.smallest
    head = [*_verdict_and_input(failed, limits, saved), *_outputs(trial)]
    cause = [*_cause(failed)]
    if fix_command:
        cause.append((f"To look for the line to change: {fix_command}", ""))
    has_answered = trial.verdict == "WA" and not (trial.run.ignored_input or trial.lost_a_thread)
    if has_answered and failed.repeats and can_show(trial):
        problem = parse(trial.text)
        story = [BLANK, ("The right play:", "bold"), *timeline(problem, explain(problem), False)]
        if len(head + story + cause) < _SCREEN_LINES:
            head += story
    return [*head, BLANK, *cause] if cause else head


def fix_report(found: Fix | NoFix, limits: Limits) -> Iterator[Line]:
    yield BLANK
    if isinstance(found, NoFix):
        tried = f"all {found.edits} small edits were tried"
        if found.tried < found.edits:
            tried = f"time ran out after {found.tried} of {found.edits} small edits"
        yield f"No fix was found: {tried}. It finds single slips only, not a wrong idea.", ""
        return
    if isinstance(result := found.result, Passed):
        yield f"With this change it passes all {len(result.trials)} cases:", "bold green"
    else:
        flaw = "is too slow" if result.trial.verdict == "TLE" else "takes too much memory"
        yield (
            f"With this change it is right on {len(result.passed)} cases, but then {flaw}.",
            "bold",
        )
        where = f"on case {result.number} ({printable(result.case.name)})"
        yield f"It gets {result.trial.verdict} {where}: {_failure(result.trial, limits)}.", ""
    yield printable(found.place), ""
    yield f"- {printable(found.old_line.expandtabs(4))}", "red"
    yield f"+ {printable(found.new_line.expandtabs(4))}", "green"
    yield from _warnings(found.warnings)


def no_search_report(reason: str) -> list[Line]:
    return [BLANK, (f"--find-fix tries no edits here, as {reason}.", "")]


def _verdict_and_input(failed: Diagnosis, limits: Limits, saved: Saved | None) -> Iterator[Line]:
    trial = failed.smallest
    if not failed.repeats:
        yield f"{trial.verdict}, not repeatable: {_failure(trial, limits)}.", "bold red"
        yield "It got the same input right on another run, so no input is to blame.", ""
        return
    where = f"on case {failed.number} ({printable(failed.name)})"
    yield f"{trial.verdict} {where}: {_failure(trial, limits)}.", "bold red"
    title = "Input"
    if trial is not failed.first:
        n, _, envelopes_before = failed.first.case
        title += f", shrunk from n = {n} and {counted(len(envelopes_before), 'envelope')}"
    lines = trial.text.decode().splitlines()
    if can_show(trial):
        yield f"{title}:", "bold"
        yield from _indented(lines)
    else:
        sizes = "n = {}, m = {}, k = {}".format(*lines[0].split())
        yield f"{title}: too large to show ({sizes})", "bold"
    if saved:
        yield f"Saved as: {printable(saved.path)}", ""
        yield f"Run it again: {saved.command}", ""


def _outputs(trial: Trial) -> Iterator[Line]:
    received = trial.run.stdout.strip().decode(errors="surrogateescape")
    if len(received) > 60:  # the answer is likeliest at the end
        received = f"{received[:25]} ... {received[-30:]}"
    yield f"Expected: {trial.expected}", "green"
    yield f"Received: {printable(received) or '(nothing)'}", "red"


def _cause(failed: Diagnosis) -> Iterator[Line]:
    if lines := telling_lines(failed.smallest.run.stderr, _STDERR_LINES):
        yield "From stderr:", "bold"
        yield from _indented(lines)
    if failed.finding:
        yield f"A build with checks finds {printable(failed.finding)}.", "bold yellow"
    if failed.cause.grounds:
        yield failed.cause.grounds, ""
    yield from _hints(failed.cause.hints)


def _warnings(warnings: list[str]) -> Iterator[Line]:
    return ((f"Warning: {printable(warning)}.", "yellow") for warning in warnings)


def _hints(hints: list[str]) -> Iterator[Line]:
    return ((f"Hint: {printable(hint)}", "bold yellow") for hint in hints)


def _indented(lines: list[str]) -> Iterator[Line]:
    return ((f"  {excerpt(line.expandtabs(4), _WIDEST)}", "") for line in lines)


def _failure(trial: Trial, limits: Limits) -> str:
    if trial.verdict == "RE":
        return ending(trial.run.status)
    if trial.verdict == "MLE":
        return f"over the memory limit of {limits.memory / 2**20:g} MB"
    if trial.verdict == "TLE" and trial.run.seconds > limits.seconds:
        return f"over the time limit of {limits.seconds:g} s"
    if trial.verdict == "TLE":
        return f"it slept or waited for over {limits.waiting:g} s"
    if trial.run.flooded:
        return f"stopped at the output cap of {OUTPUT_CAP // 2**20} MB"
    return "wrong answer"
