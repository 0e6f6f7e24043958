"""What a stress test found, in words. All that the tested program printed is shown escaped."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from .._cases.case import sizes_of
from .._cases.groups import GROUPS
from .._explain import explain
from .._problem import Problem, parse
from .._stress import (
    CaseVerdict,
    CompileErrorReport,
    Failed,
    Fix,
    Hint,
    LostEdits,
    NoFix,
    NoSearch,
    Passed,
    Unfinished,
)
from .._terminal_text import excerpt, printable
from . import counted
from .own_play import faulty_timeline
from .story import timeline
from .tables import choice_table
from .terminal import BLANK, Line

_MOST_MOMENTS_COMPARED = 40
_MOST_ENVELOPES_SHOWN = 8
_WIDEST = 150
_COMPARE = (
    "Print the same two rows from your program: if they differ, the fault is in Bob's choice, "
    "and otherwise it is in your table."
)


class Saved(NamedTuple):
    path: str
    command: str  # that runs it again


def can_show(text: bytes) -> bool:
    return sizes_of(text)[2] <= _MOST_ENVELOPES_SHOWN


def plain_report(
    result: CaseVerdict | CompileErrorReport | Passed | Fix | NoFix | NoSearch | LostEdits,
) -> list[Line]:
    if isinstance(result, CaseVerdict):
        return [*_failure(result)]
    if isinstance(result, CompileErrorReport):
        verdict = "CE: it does not compile.", "bold red"
        lines = *_indented(result.complaints), *_hints(result.hints), *_groups(result.groups)
        return [verdict, *lines]
    if isinstance(result, Passed):
        return [*_pass(result)]
    if isinstance(result, LostEdits):
        lost = f"{counted(result.edits, 'edit')} could not run: {result.reason}."
        return [BLANK, (lost, "yellow")]
    if isinstance(result, NoSearch):
        return [BLANK, (f"--find-fix tries no edits here, as {result.reason}.", "")]
    return [BLANK, *(_fix(result) if isinstance(result, Fix) else _no_fix(result))]


def failure_report(failed: Failed, saved: Saved | None, fix_command: str | None) -> list[Line]:
    """What follows the verdict."""
    shown = _input(failed, saved) if failed.case.repeats else []
    lines = [*_groups(failed.groups), *_notes(failed.notes), *shown, *_outputs(failed)]
    cause = [*_cause(failed)]
    if failed.case.repeats and can_show(failed.smallest):
        problem = parse(failed.smallest)
        lines += _plays(failed, problem)
        if failed.needs_comparing and problem.horizon <= _MOST_MOMENTS_COMPARED:
            cause += [BLANK] if cause else []
            cause += [*choice_table(problem), BLANK, (_COMPARE, "bold yellow")]
    if fix_command:
        cause += [("To look for the line to change, run:", ""), (f"  {fix_command}", "")]
    return [*lines, BLANK, *cause] if cause else lines


def _plays(failed: Failed, problem: Problem) -> Iterator[Line]:
    best = explain(problem)
    yield from (BLANK, ("The right play:", "bold"), *timeline(problem, best, False))
    answer = failed.stdout.strip()[:30]
    is_too_low = answer.isdigit() and int(answer) < failed.expected
    if failed.play:
        title = "This play fits your program's answer (we do not see inside the program):"
        yield from (BLANK, (title, "bold"), *faulty_timeline(failed.play))
    elif is_too_low and problem.budget and not best.disturbances:
        yield "The fault may show only after a disturbance, and this play has none.", ""


def with_commands(failed: Failed, command: Callable[[Sequence[str]], str]) -> Failed:
    """`command` gives the user's call again, with more words before the source."""
    hints = [it._replace(to_type=command(it.to_add)) if it.to_add else it for it in failed.hints]
    return failed._replace(hints=hints)


def _groups(passed: Sequence[str] | None) -> Iterator[Line]:
    if passed is not None:
        names = f": {', '.join(passed)}" if passed else ""
        yield f"It passes {len(passed)} of {len(GROUPS)} groups of cases{names}.", ""


def _pass(passed: Passed) -> Iterator[Line]:
    figures = f"Slowest {passed.slowest:.2f} s"
    if passed.peak_memory:
        figures += f", peak memory {passed.peak_memory / 2**20:.0f} MB"
    cases = f"all {passed.cases} cases" if passed.cases > 1 else "the case"
    yield f"AC: {cases} passed. {figures}.", "bold green"
    yield from _groups(passed.groups)
    yield from _notes(passed.notes)
    yield from _warnings(passed.warnings)
    yield from _unchecked(passed.unchecked)


def _fix(fix: Fix) -> Iterator[Line]:
    these = "this change" if len(fix.changes) == 1 else "these changes"
    if later := fix.over_limit:
        flaw = "is too slow" if later.verdict == "TLE" else "takes too much memory"
        yield f"With {these} it is right on {fix.cases} cases, but it {flaw}.", "bold"
        yield f"It gets {_verdict(later)}", ""
        yield f"So its answer was not checked on {counted(fix.skipped, 'large case')}.", ""
    else:
        yield f"With {these} it passes all {fix.cases} cases:", "bold green"
    for place, old_line, new_line in fix.changes:
        yield printable(place), ""
        yield f"- {printable(old_line.expandtabs(4))}", "red"
        if new_line:
            yield f"+ {printable(new_line.expandtabs(4))}", "green"
    yield from _warnings(fix.warnings)


def _no_fix(search: NoFix) -> Iterator[Line]:
    how = "time ran out after" if search.is_out_of_time else "it tried"
    yield f"No fix was found: {how} {counted(search.tried, 'edit')}.", ""
    yield "It does not try every combination, add missing code, or change the idea.", ""


def _verdict(case: CaseVerdict) -> str:
    return f"{case.verdict} on case {case.number}: {case.reason}."


def _failure(case: CaseVerdict) -> Iterator[Line]:
    if case.repeats:
        yield _verdict(case), "bold red"
    else:
        yield f"{case.verdict}, not repeatable: {case.reason}.", "bold red"
        yield "It got the same input right on another run, so no input is to blame.", ""


def _input(failed: Failed, saved: Saved | None) -> Iterator[Line]:
    name, own = printable(failed.case.name), failed.users_own
    is_whole = failed.smallest == failed.original
    title = f"Input ({name})" if is_whole else "Input, made as small as we could"
    if own and not is_whole:
        yield f"On {name}, we expected {own.expected} and received: {own.received}", ""
    if can_show(failed.smallest):
        yield f"{title}:", "bold"
        yield from _indented(failed.smallest.decode().splitlines())
    else:
        n, m, k = sizes_of(failed.smallest)
        yield f"{title}: too many lines to show (n = {n}, m = {m}, k = {k})", "bold"
    if saved:
        yield f"Saved as: {printable(saved.path)}", ""
        yield "To run it again:", ""
        yield f"  {saved.command}", ""


def _outputs(failed: Failed) -> Iterator[Line]:
    received = failed.stdout.strip().decode(errors="surrogateescape")
    if len(received) > 60:  # the answer is likeliest at the end
        received = f"{received[:25]} ... {received[-30:]}"
    yield f"Expected: {failed.expected}", "green"
    yield f"Received: {printable(received) or '(nothing)'}", "red"


def _cause(failed: Failed) -> Iterator[Line]:
    yield from _signs(failed.stderr, failed.finding, failed.stopped_at)
    if failed.warning:
        yield f"The compiler warns at {printable(failed.warning)}. It may be the cause.", "yellow"
    if failed.unfinished:
        yield from _unfinished(failed.unfinished)
    yield from _unchecked(failed.unchecked)
    if failed.grounds:
        yield failed.grounds, ""
    yield from _hints(failed.hints)


def _unfinished(run: Unfinished) -> Iterator[Line]:
    yield f"It gives no answer on this input ({run.reason}):", "bold"
    yield from _indented(run.text.decode().splitlines())
    yield from _signs(run.stderr, run.finding, run.stopped_at)


def _signs(stderr: list[str], finding: str | None, stopped_at: Sequence[str]) -> Iterator[Line]:
    if stderr:
        yield "From stderr:", "bold"
        yield from _indented(stderr)
    if finding:
        yield f"A build with checks finds {printable(finding)}.", "bold yellow"
    if stopped_at:
        place, *callers = map(printable, stopped_at[:3])
        called = "".join(f", called from {caller}" for caller in callers)
        yield f"It was at this line when we stopped it: {place}{called}.", "bold yellow"


def _unchecked(reason: str | None) -> Iterator[Line]:
    if reason:
        yield f"Note: the build with checks did not run: {reason}.", "yellow"


def _notes(notes: Sequence[str]) -> Iterator[Line]:
    return ((f"Note: {note}", "") for note in notes)


def _warnings(warnings: list[str]) -> Iterator[Line]:
    return ((f"Warning: {printable(warning)}.", "yellow") for warning in warnings)


def _hints(hints: list[Hint]) -> Iterator[Line]:
    for fault, advice, to_type, *_ in hints:
        yield printable(f"Hint: Your program {fault}. {advice}".rstrip()), "bold yellow"
        if to_type:
            yield from [] if advice.endswith(":") else [("You can also try:", "")]
            yield f"  {to_type}", ""


def _indented(lines: list[str]) -> Iterator[Line]:
    return ((f"  {excerpt(line.expandtabs(4), _WIDEST)}", "") for line in lines)
