"""Causes of too much time or memory."""

from __future__ import annotations

import os
import re

from ...._shell import quoted
from ...building.jvm import missing_jvm_flags
from ..evidence import Evidence
from .cause import Cause, hint

_LARGE_TABLE = 10**6  # cells
_MUCH_STDERR = 10**5  # bytes
PYTHON = re.compile(r"(?i)(python|pypy|py)[\d.]*(\.exe)?$")  # python3.12, py.exe


def large_stack(evidence: Evidence) -> Cause | None:
    stack = evidence.run.stack
    if stack > evidence.program.limits.memory / 4:
        return hint(
            f"Your program's stack alone held {stack // 2**20} MB or more. "
            "Look at the depth of its recursion, and at its local arrays."
        )
    return None


def jvm_garbage(evidence: Evidence) -> Cause | None:
    if flags := missing_jvm_flags(evidence.program):
        words = "Your program's JVM keeps its garbage unless it is told not to. After java, add:"
        return Cause([words], advice=[f"  {flags}"])
    return None


def idleness(evidence: Evidence) -> Cause | None:
    if evidence.run.seconds <= evidence.program.limits.seconds:
        return hint("Your program was not computing. Look for a sleep, or threads that wait.")
    return None


def much_stderr(evidence: Evidence) -> Cause | None:
    if (size := evidence.run.stderr_bytes) >= _MUCH_STDERR:
        return hint(
            f"Your program wrote {size / 2**20:.1f} MB to stderr, which takes time. "
            "Remove that output, and run stress again."
        )
    return None


def plain_python(evidence: Evidence) -> Cause | None:
    interpreter, *arguments = evidence.program.command
    n, m, _ = evidence.smallest.case
    python = PYTHON.match(os.path.basename(interpreter))
    if not python or python[1].lower() == "pypy" or n * (m + 1) < _LARGE_TABLE:
        return None
    script = [evidence.program.reword(word) for word in arguments]
    return Cause(
        [f"Your program runs on CPython, where plain loops are slow. Here n * m = {n * m:,}."],
        advice=[
            "Try PyPy:",
            f"  red-envelopes stress -- {quoted(['pypy3', *script])}",
            "The project's docs/algorithm.md explains a way that is fast enough for CPython.",
        ],
    )


def strain(evidence: Evidence) -> Cause | None:
    strains = evidence.failure.case.strains
    return hint(f"{_over_limit(evidence)}. {strains}") if strains else None


def small_input(evidence: Evidence) -> Cause | None:
    if not evidence.smallest.is_small:
        return None
    if evidence.smallest.verdict == "TLE":
        suspects = "a loop that never ends, or a recursion that repeats its work"
    else:
        suspects = "a table of a fixed size, or a loop or recursion that never ends"
    size = max(evidence.smallest.case.horizon, len(evidence.smallest.case.envelopes))
    return hint(f"{_over_limit(evidence)}, though n and k are at most {size}. Look for {suspects}.")


def _over_limit(evidence: Evidence) -> str:
    lacks = "time" if evidence.smallest.verdict == "TLE" else "memory"
    return f"Your program runs out of {lacks}"
