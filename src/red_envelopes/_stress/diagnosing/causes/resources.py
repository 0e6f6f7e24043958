"""Causes of too much time or memory."""

from __future__ import annotations

from ...._cases.case import sizes_of
from ...building.jvm import missing_jvm_flags
from ...results import Hint
from ..evidence import Evidence
from ..topics import Topic
from .cause import Cause, hint
from .crashes import has_filled_its_stack

_LARGE_TABLE = 10**6  # cells
_FEW_CHOICES = 12  # moments or envelopes, of which even every subset is soon tried
_MANY_MOMENTS = 200  # Python allows 1000 calls, and a moment may take several
_IN_A_LOOP = "fill the table in a loop, one budget after another: two budgets are enough to keep."
_ON_PYPY = "--python", "pypy3"
_TOO_SLOW = "is too slow"
_MUCH_STDERR = 10**5  # bytes


def jvm_garbage(evidence: Evidence) -> Cause | None:
    if flags := missing_jvm_flags(evidence.program):
        return Cause([Hint("runs on a JVM that keeps its garbage", "After java, add:", flags)])
    return None


def idleness(evidence: Evidence) -> Cause | None:
    if evidence.run.seconds <= evidence.program.limits.seconds:
        return hint("was not computing", "Look for a sleep, or threads that wait.")
    return None


def much_stderr(evidence: Evidence) -> Cause | None:
    if (size := evidence.run.stderr_bytes) >= _MUCH_STDERR:
        fault = f"wrote {size / 2**20:.1f} MB to stderr, which takes time"
        return hint(
            fault, "Remove that output, and run stress again.", kind="writes much to stderr"
        )
    return None


def plain_python(evidence: Evidence) -> Cause | None:
    n, m, _ = evidence.smallest.case
    if evidence.program.python != "cpython" or n * (m + 1) < _LARGE_TABLE:
        return None
    advice = f"Plain loops are slow there, and here n * m = {n * m:,}."
    return Cause([Hint("is too slow on CPython", advice, to_add=_ON_PYPY, kind=_TOO_SLOW)])


def deep_recursion(evidence: Evidence) -> Cause | None:
    """In other languages the judge's stack has room for n calls, so a full one means a fault."""
    n, _, _ = sizes_of(evidence.smallest.text)
    is_deep = evidence.program.python and n >= _MANY_MOMENTS and has_filled_its_stack(evidence)
    if not is_deep or not evidence.is_right_on_small_inputs:
        return None
    return hint(
        f"is right on the small inputs, but its recursion goes too deep with n = {n}",
        "A recursion over the moments goes n calls deep, and n can be 10^5, so use a loop. "
        f"If the recursion is your table, {_IN_A_LOOP}",
        "method",
        kind="has a recursion that goes too deep on large inputs",
    )


def whole_table(evidence: Evidence) -> Cause | None:
    n, m, _ = case = evidence.smallest.case
    if n * m < _LARGE_TABLE or not evidence.is_right_on_small_inputs:
        return None
    if not any(run.verdict == "AC" for run in evidence.experiments.ask([case._replace(budget=0)])):
        return None
    return hint(
        "is right on the small inputs, but keeps n times m states, which takes too much memory",
        f"It passes this input with m = 0, so {_IN_A_LOOP}",
        "method",
    )


def strain(evidence: Evidence) -> Cause | None:
    strains = evidence.failure.case.strains
    return hint(_over_limit(evidence), strains) if strains else None


def small_input(evidence: Evidence) -> Cause | None:
    if not evidence.smallest.is_small:
        return None
    size = max(evidence.smallest.case.horizon, len(evidence.smallest.case.envelopes))
    topics: list[Topic] = ["hang", "loops"] if evidence.smallest.is_tiny else []
    if evidence.smallest.verdict == "MLE":
        suspects = "a table of a fixed size, or a loop or recursion that never ends"
    elif size > _FEW_CHOICES:
        topics = []
        suspects = "work that grows fast, such as trying every choice, or solving a state twice"
    else:
        suspects = "a loop that never ends, or a recursion that repeats its work"
    fault = f"{_over_limit(evidence)}, though n and k are at most {size}"
    return hint(fault, f"Look for {suspects}.", *topics, kind=_over_limit(evidence))


def _over_limit(evidence: Evidence) -> str:
    return _TOO_SLOW if evidence.smallest.verdict == "TLE" else "runs out of memory"
