"""What a build with checks finds, and on which line."""

from __future__ import annotations

import re

from ..._limits import MachineError
from ..building.inspection import Inspection
from ..running.runner import run
from ..running.trial import Verdict
from .stacks import lines_in

_FINDING = re.compile(
    r"""(?mx) ^ .*? (?:
      :\d+:\ runtime\ error:\ (.*)                  # a.cpp:7:9: runtime error: division by zero
    | ([Aa]ssertion\ .*\ failed (?::\ .*)?)         # Assertion '__n < this->size()' failed
    | ERROR:\ AddressSanitizer:\ (?!out\ of\ memory|allocator|failed)
      (.+?) (?:\ on\ |\ \(|:|$)                     # heap-buffer-overflow on address 0x60
    )"""
)
# In our copy, an int can stand for the user's long.
_AN_INT = re.compile("(?:(?<=represented in )|32-bit )type 'int'")
_SIGNALS = {"ABRT": "an abort", "SEGV": "an access outside its memory"}
_SIGNALS |= dict.fromkeys(["ILL", "TRAP"], "a failed check, such as of an index or an empty heap")


def finding_on(inspection: Inspection, text: bytes, verdict: Verdict) -> str | None:
    """The first, on an input that gave the plain build this verdict."""
    if not (checked := inspection.checked):
        return None
    if verdict in ("TLE", "MLE"):  # worth a short run, and not a long wait
        checked = checked._replace(limits=checked.limits._replace(seconds=1))
    try:
        result = run(checked, text)
    except MachineError as error:  # the verdict does not need this build
        inspection.checked, inspection.unchecked = None, str(error)
        return None
    said = f"{result.stdout.decode(errors='replace')}\n{result.stderr}"  # old GCCs use both
    if not (found := _FINDING.search(said)):
        return None
    what = next(filter(None, found.groups()), "undefined behaviour").strip()
    # The checks enlarge stack frames, so they alone can be the cause of an overflow.
    if "stack-overflow" in what and verdict != "RE":
        return None
    lines = lines_in(said[found.start() :], inspection.source_name)
    what = _AN_INT.sub("32 bits", _SIGNALS.get(what, what))
    return f"{inspection.source_name}:{lines[0]}: {what}" if lines else what
