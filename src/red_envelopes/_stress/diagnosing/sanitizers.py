"""What a build with checks finds, and on which line."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ..._cases.case import NamedInput
from ..building.builder import Inspection
from ..running.runner import run
from ..running.search import Passed
from ..running.trial import Verdict

_MOST_WARNINGS = 3
_FINDING = re.compile(
    r"""(?mx) ^ .*? (?:
      :\d+:\ runtime\ error:\ (.*)                  # a.cpp:7:9: runtime error: division by zero
    | (Assertion\ .*\ failed)                       # Assertion '__n < this->size()' failed
    | ERROR:\ AddressSanitizer:\ (?!out\ of\ memory|allocator|failed)
      (.+?) (?:\ on\ |\ \(|:|$)                     # heap-buffer-overflow on address 0x60
    )"""
)
_ANY_SOURCE = r"(?![^\s:]*(?:sanitizer|sysdeps))[^\s:]+\.c(?:pp|c|xx)?"  # dir/a.cpp, of the user's


def with_warnings(passed: Passed, inspection: Inspection, cases: Sequence[NamedInput]) -> Passed:
    """A program that passes may only have been lucky."""
    warnings = []
    for case in cases if inspection.checked else ():
        if finding := checked_finding(inspection, case.fetch(), "AC"):
            warnings.append(
                f"a build with checks finds {finding} (on {case.name}); the judge may be less lucky"
            )
            break
    own_findings: dict[str, str] = {}  # of a ready program that was built with a sanitizer
    for label, trial in passed.trials.items():
        if finding := _finding_in(trial.run.stderr, None):
            own_findings.setdefault(finding, f"on {label} its sanitizer says {finding}")
    warnings += [*passed.warnings, *own_findings.values()][:_MOST_WARNINGS]
    return passed._replace(warnings=warnings)


def checked_finding(inspection: Inspection, text: bytes, verdict: Verdict) -> str | None:
    """On an input that gave the plain build this verdict."""
    if not (checked := inspection.checked):
        return None
    if verdict in ("TLE", "MLE"):  # worth a glance, not a wait
        checked = checked._replace(limits=checked.limits._replace(seconds=1))
    finding = _finding_in(run(checked, text).stderr, inspection.path)
    # The checks enlarge stack frames, so they alone can be the cause of an overflow.
    if finding and "stack-overflow" in finding and verdict != "RE":
        return None
    return finding


def _finding_in(output: str, path: str | None) -> str | None:
    """The first, with its line: in `path`, or else in any file that is not the runtime's."""
    if not (found := _FINDING.search(output)):
        return None
    file = re.escape(path) if path else _ANY_SOURCE
    place = re.search(rf"(?<!\S){file}:\d+", output[found.start() :])
    what = next(filter(None, found.groups()), "undefined behaviour")
    return f"{place[0]}: {what}" if place else what
