"""What the end of a run and its stderr say of the cause."""

from __future__ import annotations

import re
import signal

from .runner import Limits, Run

_WINDOWS_CODES = {
    0xC0000005: "access violation",
    0xC0000094: "division by zero",
    0xC00000FD: "stack overflow",
    0xC0000135: "a DLL is missing",
    0xC0000374: "heap corruption",
    0xC0000409: "abort, or a buffer overrun",
}
# The line with which Java, Node, Go, Rust, C++ or a sanitizer opens. Python's cause comes last.
_OPENING = re.compile(
    r"(?m)^(?:Exception in thread \"|\w*Error\b.*\n +at |panic: |runtime: goroutine stack"
    r"|thread '.*' .*(?:panicked|overflowed)|terminate called|==\d+==ERROR|.*:\d+: runtime error: )"
)
_STACK_IS_FULL = re.compile(
    "StackOverflowError|RecursionError|Maximum call stack|overflowed its stack|stack[- ]overflow"
)
_FINDING = re.compile(
    r"(?m)^.*?(?::\d+: runtime error: (.*)|(Assertion .* failed)"
    r"|ERROR: AddressSanitizer: (?!out of memory|allocator|failed)(.+?)(?: on | \(|:|$))"
)


def ending(status: int) -> str:
    if name := _WINDOWS_CODES.get(status):
        return f"{name} (0x{status:08X})"
    if status >= 0:
        return f"exit status {status}" if status < 2**31 else f"exit status 0x{status:08X}"
    names = {known.value: known.name for known in signal.Signals}
    return f"killed by signal {names.get(-status, -status)}"


def telling_lines(stderr: str, most: int) -> list[str]:
    if opening := _OPENING.search(stderr):
        return stderr[opening.start() :].splitlines()[:most]
    return stderr.strip().splitlines()[-most:]


def stack_hint(run: Run, limits: Limits, finding: str | None) -> str | None:
    advice = "Look for a recursion that never ends, or goes too deep."
    said = f"{ending(run.status)} {finding} {telling_lines(run.stderr, 3)}"
    if _STACK_IS_FULL.search(said) or run.filled_stack(limits):
        return f"the stack overflowed, or reached the language's limit. {advice}"
    if run.stack > limits.memory / 4:
        return (
            f"the stack alone held {run.stack // 2**20} MB or more, in recursion or local arrays."
        )
    return None


def sanitizer_finding(stderr: str, source: str | None) -> str | None:
    """The first, with its line: in `source`, or else in any file that is not the runtime's."""
    if not (found := _FINDING.search(stderr)):
        return None
    file = (
        re.escape(source) if source else r"(?![^\s:]*(?:sanitizer|sysdeps))[^\s:]+\.c(?:pp|c|xx)?"
    )
    place = re.search(rf"(?<!\S){file}:\d+", stderr[found.start() :])
    what = next(filter(None, found.groups()), "undefined behaviour")
    return f"{place[0]}: {what}" if place else what
