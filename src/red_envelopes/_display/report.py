"""What a stress test found, in words. All that the tested program printed is shown escaped."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator

from .._explain import explain
from .._judge.build import heap_megabytes
from .._judge.crashes import ending, stack_hint, telling_lines
from .._judge.languages import JVM_FLAGS
from .._judge.runner import OUTPUT_CAP, Limits, Program
from .._judge.stress import Failed, Passed
from .._judge.trial import Trial
from .._problem import parse
from .._wording import excerpt, printable
from . import counted
from .story import timeline
from .terminal import BLANK, Line

_SCREEN_LINES = 24
_MOST_ENVELOPES_SHOWN = 8
_STDERR_LINES = 5
_COMPILER_LINES = 15
_WIDEST = 150
_UNREPEATABLE = (
    "the usual causes are a variable never set, an index out of bounds, threads, and randomness."
)


def can_show(trial: Trial) -> bool:
    return trial.text.count(b"\n") - 1 <= _MOST_ENVELOPES_SHOWN


def compile_report(complaints: str) -> Iterator[Line]:
    yield "CE: it does not compile.", "bold red"
    lines = complaints.strip().splitlines()
    first = next((at for at, line in enumerate(lines) if re.search("error|undefined", line)), 0)
    yield from _indented(lines[first : first + _COMPILER_LINES])


def pass_report(passed: Passed, finding: str | None) -> Iterator[Line]:
    figures = f"Slowest {passed.slowest:.2f} s, peak memory {passed.peak_memory / 2**20:.0f} MB."
    cases = f"all {passed.cases} cases" if passed.cases > 1 else "the case"
    yield f"AC: {cases} passed. {figures}", "bold green"
    found = [f"a build with checks finds {finding}; the judge may be less lucky"] if finding else []
    yield from ((f"Warning: {printable(each)}.", "yellow") for each in found + passed.warnings[:3])


def failure_report(
    failed: Failed, program: Program, saved: tuple[str, str] | None, finding: str | None
) -> list[Line]:
    """Bob's story is told only of a wrong answer, and only if the screen has room for it."""
    trial = failed.smallest
    head = [*_verdict_and_input(failed, program.limits, saved), *_outputs(trial)]
    cause = [*_cause(failed, program, finding)]
    if trial.verdict == "WA" and failed.repeats and can_show(trial) and not trial.run.ignored_input:
        problem = parse(trial.text)
        story = [BLANK, ("The right play:", "bold"), *timeline(problem, explain(problem), False)]
        head += story if len(head + story + cause) < _SCREEN_LINES else []
    return [*head, BLANK, *cause] if cause else head


def _verdict_and_input(
    failed: Failed, limits: Limits, saved: tuple[str, str] | None
) -> Iterator[Line]:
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
    header, *envelopes = trial.text.decode().splitlines()
    if can_show(trial):
        yield f"{title}:", "bold"
        yield from _indented([header, *envelopes])
    else:
        yield (
            "{}: too large to show (n = {}, m = {}, k = {})".format(title, *header.split()),
            "bold",
        )
    if saved:
        yield f"Saved as: {printable(saved[0])}", ""
        yield f"Run it again: {saved[1]}", ""


def _outputs(trial: Trial) -> Iterator[Line]:
    received = trial.run.stdout.strip().decode(errors="surrogateescape")
    if len(received) > 60:  # the answer is likeliest at the end
        received = f"{received[:25]} ... {received[-30:]}"
    yield f"Expected: {trial.expected}", "green"
    yield f"Received: {printable(received) or '(nothing)'}", "red"


def _cause(failed: Failed, program: Program, finding: str | None) -> Iterator[Line]:
    (_, _, run, verdict), limits, hints = failed.smallest, program.limits, failed.cause.hints
    if lines := telling_lines(run.stderr, _STDERR_LINES):
        yield "From stderr:", "bold"
        yield from _indented(lines)
    if finding:
        yield f"A build with checks finds {printable(finding)}.", "bold yellow"
    if failed.cause.evidence:
        yield failed.cause.evidence, ""

    is_java = os.path.basename(program.command[0]).removesuffix(".exe") == "java"
    if verdict in ("RE", "MLE") and (stack := stack_hint(run, limits, finding)):
        hints = [stack]
    elif verdict == "MLE" and is_java and not limits.overhead:
        flags = JVM_FLAGS.format(heap=heap_megabytes(limits))
        hints = [f"a JVM hoards garbage unless told not to. After java, add: {flags}"]
    elif run.ignored_input:
        hints = ["it never read its input. If it opens a file: a judge gives the input on stdin."]
    hints = hints if failed.repeats else [*hints, _UNREPEATABLE]
    yield from ((f"Hint: {hint}", "bold yellow") for hint in hints)


def _indented(lines: list[str]) -> Iterator[Line]:
    return ((f"  {excerpt(line.expandtabs(4), _WIDEST)}", "") for line in lines)


def _failure(trial: Trial, limits: Limits) -> str:
    cap, slept = f"{OUTPUT_CAP // 2**20} MB", trial.run.seconds <= limits.seconds
    return {
        "WA": f"stopped at the output cap of {cap}" if trial.run.flooded else "wrong answer",
        "TLE": f"it slept or waited for over {limits.waiting:g} s"
        if slept
        else f"over the time limit of {limits.seconds:g} s",
        "MLE": f"over the memory limit of {limits.memory / 2**20:g} MB",
        "RE": ending(trial.run.status),
    }[trial.verdict]
