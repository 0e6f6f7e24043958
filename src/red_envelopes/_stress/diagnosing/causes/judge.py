"""Causes in what the judge lacks: a 64-bit long, the user's files and the user's packages."""

from __future__ import annotations

import re
import sys
from importlib.machinery import PathFinder

from ...building.hidden_paths import outside_paths
from ...results import Hint
from ...running.trial import Trial, try_input
from ..evidence import Evidence
from .cause import Cause, hint

_MOST_PLACES = 5
_NO_MODULE = re.compile(r"(?m)^ModuleNotFoundError: No module named '(\w+)")
_NOT_STANDARD = "imports {}, but the judge has only the standard library"
_NARROW = "needs 64 bits, and long has 32 bits on Codeforces, which builds on Windows"
_OVERFLOW = re.compile("integer overflow|shift")


def narrow_long(evidence: Evidence) -> Cause | None:
    _, _, _, builder, widened, passes_here = evidence.runners
    if not (builder and widened and evidence.failure.repeats):
        return None
    if not passes_here and evidence.finding and not _OVERFLOW.search(evidence.finding):
        return None  # that could go away by luck

    def is_mended(trial: Trial) -> bool:
        return try_input(widened, trial.text).verdict == "AC"

    if not (passes_here or is_mended(evidence.smallest)):
        return None
    *places, last = dict.fromkeys(builder.source.place(it.start) for it in builder.copy.widenings)
    listed = f"{', '.join(places[:_MOST_PLACES])} and {last}" if places else last
    advice = f"Write long long, with %lld, 1LL and LLONG_MAX. Look at {listed}."
    fault = f"passes on this system, but {_NARROW}" if passes_here else _NARROW
    grounds = "It gets this input right with long long for long."
    return Cause([Hint(fault, advice, kind=_NARROW)], grounds, ["width"], is_shown_by=is_mended)


def outside_path(evidence: Evidence) -> Cause | None:
    said = evidence.run.stderr.replace("\\\\", "\\")
    for path, place in outside_paths(evidence.source).items() if evidence.source else ():
        if path in said.strip().rpartition("\n")[2] or f"Exception: {path}" in said:
            advice = f"It is named at {place}. Use only stdin, stdout and stderr."
            fault, kind = (f"uses {it}, which the judge does not have" for it in (path, "a path"))
            return hint(fault, advice, "reading", kind=kind)
    return None


def missing_package(evidence: Evidence) -> Cause | None:
    found = _NO_MODULE.search(evidence.run.stderr)
    if not (found and evidence.source) or found[1] in sys.stdlib_module_names:
        return None
    fault, kind = (_NOT_STANDARD.format(it) for it in (found[1], "a package"))
    python = evidence.program.command[0]
    if python == sys.executable and not PathFinder.find_spec(found[1]):  # as after pipx install
        python = "py" if sys.platform == "win32" else "python3"
    advice = "Write it without that. Our run had none of your packages."
    return Cause([Hint(fault, advice, to_add=("--", python), kind=kind)], topics=["loading"])
