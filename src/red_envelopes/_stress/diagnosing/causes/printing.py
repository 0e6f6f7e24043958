"""Causes in how a program prints its answer."""

from __future__ import annotations

import re

from ..evidence import Evidence
from .cause import Cause, hint

I64D = "it prints with %I64d, which cuts to 32 bits here. Use %lld, or give stress the source."
# printf, fmt.Println, System.out, sys.stdout, writeln!, putchar; but not eprintln! or cerr
PRINTS = re.compile(r"\b(?:w?cout|stdout|out|f?put[cs]\w*|[fF]?(?:[pP]rint|[wW]rite)\w*)\b")
_REOPENED = re.compile(r"\bfreopen\s*\([^;]*\bstdout\b")
_BUFFERED = re.compile(
    r"""(?x) (\w+) \s* :?= \s* (?:new\s+)?    # out = new PrintWriter(
    (?: PrintWriter | BufferedWriter | bufio\.NewWriter\w* ) \s* \( (?! [^;\n]* \btrue\b )"""
)
_FRACTION = re.compile(rb"\d+\.\d+|\d(?:\.\d+)?[eE]\+?0*(?:\d|1[0-4])")  # 1.0, 1e+06; not 1e+18


def flood(evidence: Evidence) -> Cause | None:
    if evidence.run.flooded:
        words = "only the answer belongs on stdout; look for debug text or an endless loop."
        return hint(words, "output")
    return None


def no_output(evidence: Evidence) -> Cause | None:
    if any(trial.words for trial in evidence.experiments.answered):
        return None
    if _REOPENED.search(evidence.code):
        return hint(
            "freopen sends its output to a file, and a judge reads stdout. "
            "Remove the freopen, or put it under #ifndef ONLINE_JUDGE.",
            "reading",
        )
    if writer := _unflushed(evidence.code):
        words = f"what it prints stays in the buffer of {writer}. Flush {writer} at the end."
        return Cause([words], obstacle="the flush is missing, and it adds no statements")
    words = "it prints nothing on stdout, which is all that a judge reads. Print there."
    return Cause([words], obstacle=missing_print(evidence))


def missing_print(evidence: Evidence) -> str | None:
    if evidence.smallest.words or PRINTS.search(evidence.code):
        return None
    return "the program has no code that prints an answer"


def _unflushed(code: str) -> str | None:
    for name in _BUFFERED.findall(code):
        is_written = re.search(rf"\b{name}\.(?:print|[wW]rite)|Fprint\w*\({name}\b", code)
        is_flushed = re.search(
            rf"\.[fF]lush\b|\b{name}\.(?:close|use)|try\s*\([^;]*\b{name}\b", code
        )
        if is_written and not is_flushed:
            return str(name)
    return None


def floating_point(evidence: Evidence) -> Cause | None:
    if _FRACTION.fullmatch(b" ".join(evidence.smallest.words)):
        return hint(
            "the answer went through a floating-point type. Keep it in a 64-bit integer, "
            "and its infinity too.",
            "width",
        )
    return None


def extra_output(evidence: Evidence) -> Cause | None:
    if len(evidence.smallest.words) <= 1:
        return None
    answered = evidence.experiments.answered
    for end, at in (("last", -1), ("first", 0)):
        if all(trial.words and trial.words[at] == b"%d" % trial.expected for trial in answered):
            words = f"the {end} word is right in all {len(answered)} runs; remove the rest."
            return hint(words, "output")
    return hint("it prints more than the answer. Remove the rest, and run stress again.", "output")


def windows_format(evidence: Evidence) -> Cause | None:
    """glibc takes %I64d for a 32-bit number in 64 columns."""
    line = evidence.run.stdout.rstrip()
    if len(line) == 64 and re.fullmatch(rb" +-?\d+", line):
        return hint(I64D)
    return None
