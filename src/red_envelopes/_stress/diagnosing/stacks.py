"""The user's lines in a stack trace, and the trace of a program that does not end."""

from __future__ import annotations

import re
from contextlib import suppress

from ..._limits import MachineError
from ..running.runner import Program, run

_SECONDS = 1  # after which a program is at work in its loop
_ATTEMPTS = 4
_NO_STACK = "<empty stack>"  # a sanitizer says so at times, of a loop that takes memory
_EARLIER_DUMPS = re.compile(r"(?s)\A.*Timeout \(")  # Python prints one again and again


def lines_in(trace: str, file: str) -> list[int]:
    """As in a.cpp:7, (a.java:7) or "a.py", line 7."""
    numbers = re.findall(rf'(?<![^\s("]){re.escape(file)}(?::|", line )(\d{{1,9}})', trace)
    return [*dict.fromkeys(map(int, numbers))]


def lines_when_stopped(program: Program, text: bytes, file: str) -> list[int]:
    """The innermost call comes first. There are none if its runtime prints no stack."""
    with suppress(MachineError):  # the verdict does not need it
        limits = program.limits._replace(seconds=_SECONDS)
        for _ in range(_ATTEMPTS):
            result = run(program._replace(limits=limits), text)
            if _NO_STACK not in result.stderr:
                break
        has_no_heap = program.heap and re.search(program.heap.complaint, result.stderr)
        if result.is_late(limits) or result.memory > program.most_resident or has_no_heap:
            dumped = program.reword(result.stdout.decode(errors="replace"))  # by a JVM
            said = f"{result.stderr}\n\n{dumped}"
            threads = _EARLIER_DUMPS.sub("", said).split("\n\n")
            traces = (lines_in(each, file) for each in threads if "WAITING" not in each)
            return next(filter(None, traces), [])
    return []
