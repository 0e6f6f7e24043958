"""What a build with checks finds, and on which line."""

from __future__ import annotations

import re
from typing import NamedTuple

from ..building.builder import Inspection
from ..running.runner import run
from ..running.trial import Verdict

_FINDING = re.compile(
    r"""(?mx) ^ .*? (?:
      :\d+:\ runtime\ error:\ (.*)                  # a.cpp:7:9: runtime error: division by zero
    | ([Aa]ssertion\ .*\ failed (?::\ .*)?)         # Assertion '__n < this->size()' failed
    | ERROR:\ AddressSanitizer:\ (?!out\ of\ memory|allocator|failed)
      (.+?) (?:\ on\ |\ \(|:|$)                     # heap-buffer-overflow on address 0x60
    )"""
)
_SIGNALS = {"ABRT": "an abort", "SEGV": "an access outside its memory"}
_ANY_SOURCE = r"(?![^\s:]*(?:sanitizer|sysdeps))[^\s:]+\.c(?:pp|c|xx)?"  # dir/a.cpp, of the user's


class Check(NamedTuple):
    finding: str | None = None
    was_cut_off: bool = False


def check(inspection: Inspection, text: bytes, verdict: Verdict) -> Check:
    """On an input that gave the plain build this verdict."""
    if not (checked := inspection.checked):
        return Check()
    if verdict in ("TLE", "MLE"):  # worth a glance, not a wait
        checked = checked._replace(limits=checked.limits._replace(seconds=1))
    result = run(checked, text)
    said = f"{result.stdout.decode(errors='replace')}\n{result.stderr}"  # old GCCs use both
    finding = finding_in(said, inspection.path)
    # The checks enlarge stack frames, so they alone can be the cause of an overflow.
    if finding and "stack-overflow" in finding and verdict != "RE":
        return Check(was_cut_off=True)
    is_over = result.is_late(checked.limits) or result.memory > checked.most_resident
    return Check(finding, was_cut_off=is_over and not finding)


def finding_in(output: str, path: str | None) -> str | None:
    """The first, with its line: in `path`, or else in any file that is not the runtime's."""
    if not (found := _FINDING.search(output)):
        return None
    file = re.escape(path) if path else _ANY_SOURCE
    place = re.search(rf"(?<!\S){file}:\d+", output[found.start() :])
    what = next(filter(None, found.groups()), "undefined behaviour")
    what = _SIGNALS.get(what, what).strip()
    return f"{place[0]}: {what}" if place else what
