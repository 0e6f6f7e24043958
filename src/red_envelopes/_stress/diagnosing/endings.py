"""What the end of a run and its stderr say."""

from __future__ import annotations

import re
import signal

from ..._terminal_text import excerpt
from ..results import CaseVerdict, Example
from ..running.box import MOST_WRITTEN
from ..running.first_failure import FirstFailure
from ..running.runner import OUTPUT_CAP, Limits
from ..running.trial import Trial

DLL_FAULTS = 0xC0000135, 0xC0000139
_WINDOWS_CODES = {
    0xC0000005: "access violation",
    0xC0000094: "division by zero",
    0xC00000FD: "stack overflow",
    0xC0000135: "a DLL is missing",
    0xC0000139: "a DLL is the wrong one",
    0xC0000374: "heap corruption",
    0xC0000409: "abort, or a buffer overrun",
}
# The line with which a runtime opens its report. Python's cause comes last.
_OPENING = re.compile(
    r"""(?mx) ^ (?:
      Exception\ in\ thread\ " | Error:\ .* main    # Java
    | \w*Error\b .* \n \ +at\                       # Node
    | panic:\ | runtime:\ goroutine\ stack          # Go
    | thread\ '.*'\ .* (?:panicked|overflowed)      # Rust
    | terminate\ called                             # C++
    | ==\d+==ERROR | .*:\d+:\ runtime\ error:\      # sanitizers
    )"""
)
# Our filter's error, or Python's when it cannot make a semaphore or shared memory.
_REFUSED = re.compile(r"(?i)operation not permitted|\[Errno 13\] Permission denied(?:$|: '/psm_)")
_UNDERLINE = re.compile(r" +[~^]+")  # in a traceback
_BEFORE_START = re.compile("SyntaxError: ")  # which Python gives with no traceback


def case_verdict(failure: FirstFailure, limits: Limits) -> CaseVerdict:
    number, case, trial, repeats, _ = failure
    reason, stderr = reason_of(trial, limits), stderr_excerpt(trial.run.stderr)
    return CaseVerdict(number, case.name, trial.verdict, reason, repeats, stderr)


def reason_of(trial: Trial, limits: Limits) -> str:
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
    if trial.run.overfilled:
        return f"stopped after it wrote {MOST_WRITTEN // 2**20} MB to files"
    return "wrong answer"


def ending(status: int) -> str:
    if name := _WINDOWS_CODES.get(status):
        return f"{name} (0x{status:08X})"
    if status >= 0:
        return f"exit status {status}" if status < 2**31 else f"exit status 0x{status:08X}"
    names = {known.value: known.name for known in signal.Signals}
    return f"killed by signal {names.get(-status, -status)}"


def refused_call(stderr: str) -> str | None:
    """The words in which a runtime says that it died of a call that confinement refuses."""
    lines = [*stderr_excerpt(stderr), *stderr.strip().splitlines()[-1:]]
    return next(filter(_REFUSED.search, lines), None)


def exception_in(stderr: str) -> str | None:
    if _OPENING.search(stderr):
        first, *rest = stderr_excerpt(stderr, 2)
        return " ".join([first, *rest]) if first.endswith(":") else first  # as Rust's does
    last = "".join(stderr_excerpt(stderr, 1))
    is_from_python = "Traceback (most recent call last)" in stderr or _BEFORE_START.match(last)
    return last if is_from_python else None


def stderr_excerpt(stderr: str, most: int = 5) -> list[str]:
    if opening := _OPENING.search(stderr):
        return stderr[opening.start() :].splitlines()[:most]
    lines = [line for line in stderr.strip().splitlines() if not _UNDERLINE.fullmatch(line)]
    start = max(len(lines) - most, 0)
    # The frame that Python did not repeat stands in the two lines above that remark.
    repeats = (at - 2 for at in range(start, len(lines)) if "[Previous line repeated" in lines[at])
    return lines[max(min([start, *repeats]), 0) :]


def example_of(trial: Trial, limits: Limits) -> Example:
    answer = excerpt(b" ".join(trial.words).decode(errors="replace")) or "(nothing)"
    received = answer if trial.has_finished else reason_of(trial, limits)
    return Example(trial.text, trial.expected, received)
