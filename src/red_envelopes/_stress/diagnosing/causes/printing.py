"""Causes in how a program prints its answer."""

from __future__ import annotations

import re

from ...code.syntax import PRINTS
from ..evidence import Evidence
from ..topics import Topic
from .cause import Cause, hint

_REOPENED = re.compile(r"\bfreopen\s*\([^;]*\bstdout\b")
_BUFFERED = re.compile(
    r"""(?x) (\w+) \s* :?= \s* (?:new\s+)?    # out = new PrintWriter(
    (?: PrintWriter | BufferedWriter | bufio\.NewWriter\w* ) \s* \( (?! [^;\n]* \btrue\b )"""
)
_UNNAMED = re.compile(
    r"""(?x) ( PrintWriter | BufferedWriter | bufio\.NewWriter )    # new PrintWriter(out).print(
    \s* \( (?! [^;\n]* \b (?:true|flush|close) \b ) [^;\n]* \) \s* \. (?:print|[wW]rite)"""
)
_FRACTION = re.compile(rb"\d+\.\d+|\d(?:\.\d+)?[eE]\+?0*(?:\d|1[0-4])")  # 1.0, 1e+06; not 1e+18


def flood(evidence: Evidence) -> Cause | None:
    if evidence.run.flooded or evidence.run.overfilled:
        fault = "prints far too much" if evidence.run.flooded else "writes far too much to files"
        return hint(fault, "Look for debug text or an endless loop.", "output")
    return None


def no_output(evidence: Evidence) -> Cause | None:
    if any(trial.words for trial in evidence.experiments.answered):
        return None
    if _REOPENED.search(evidence.code):
        return hint(
            "sends its output to a file with freopen, and a judge reads stdout",
            "Remove the freopen, or put it under #ifndef ONLINE_JUDGE.",
            "reading",
        )
    if writer := _unflushed(evidence.code):
        return hint("leaves its answer in a buffer", f"Flush {writer} at the end.", "missing code")
    advice = "That is all that a judge reads, so print the answer there."
    return hint("prints nothing on stdout", advice, *missing_print(evidence))


def missing_print(evidence: Evidence) -> list[Topic]:
    return [] if evidence.smallest.words or PRINTS.search(evidence.code) else ["missing code"]


def _unflushed(code: str) -> str | None:
    for name in _BUFFERED.findall(code):
        is_written = re.search(rf"\b{name}\.(?:print|[wW]rite)|Fprint\w*\({name}\b", code)
        is_flushed = re.search(
            rf"\.[fF]lush\b|\b{name}\.(?:close|use)|try\s*\([^;]*\b{name}\b", code
        )
        if is_written and not is_flushed:
            return str(name)
    if unnamed := _UNNAMED.search(code):  # it cannot be flushed later, as it has no name
        return f"the {unnamed[1]}"
    return None


def floating_point(evidence: Evidence) -> Cause | None:
    if _FRACTION.fullmatch(b" ".join(evidence.smallest.words)):
        advice = "Use a 64-bit integer for it, and for its infinity too."
        return hint("keeps its answer in a floating-point type", advice, "width")
    return None


def extra_output(evidence: Evidence) -> Cause | None:
    if len(evidence.smallest.words) <= 1 and not evidence.smallest.ends_with_the_answer:
        return None
    answered, advice = evidence.experiments.answered, "Remove the rest, and run stress again."
    for end, at in (("first", 0), ("last", -1)):
        if all(trial.words and trial.words[at] == b"%d" % trial.expected for trial in answered):
            advice = f"The {end} word is always right, so remove the rest."
    return hint("prints more than the answer", advice, "output")
