"""Causes in how a program reads its input."""

from __future__ import annotations

import re
from collections.abc import Callable
from itertools import combinations

from ...._cases.case import Case
from ...._problem import solve
from ...results import Hint
from ...running.trial import words_of
from ..evidence import Evidence
from .cause import Cause, hint
from .printing import missing_print

_CONFIRMING_INPUTS = 20
_GUESSABLE = 1  # the largest answer that a program may print by chance
_USE_STDIN = Hint("never read its input", "A judge gives the input on stdin, not in a file.")
_AT_THE_END = re.compile(
    r"""(?mx) ^ EOFError:\ EOF\ when | ReadAfterEOFException            # Python, Kotlin
    | NoSuchElementException .* \n \s* at\ \S* java\.util\.Scanner      # Java"""
)
_MISSING_FILE = re.compile("FileNotFound|NoSuchFileException|ENOENT")
_REOPENED = re.compile(r"\bfreopen\s*\([^;]*\bstdin\b")
_TWO_READERS = [
    r"sync_with_stdio\s*\(\s*(?:false|0|NULL|nullptr)\s*\)",
    r"\bcin\s*>>",
    r"\bscanf\s*\(|=\s*getchar\s*\(",
]


def _exchanged(fields: str, one: int, other: int) -> Callable[[bytes], bytes]:
    """In each line that has as many numbers as there are `fields`."""

    def rewrite(text: bytes) -> bytes:
        lines = [line.split() for line in text.splitlines()]
        for words in lines:
            if len(words) == len(fields):
                words[one], words[other] = words[other], words[one]
        return b"".join(b" ".join(words) + b"\n" for words in lines)

    return rewrite


# The hint for each way to misread, and the input that such a program would get right.
_MISREADINGS: dict[Hint, Callable[[bytes], bytes]] = {
    Hint("reads a count of tests first", "The input has no count, so remove that read."): (
        lambda text: b"1\n" + text
    ),
    **{
        Hint(
            f"reads {fields[other]} where {fields[one]} is, and the other way round",
            f"Read them in the order {' '.join(fields)}.",
        ): _exchanged(fields, one, other)
        for fields in ("nmk", "stdw")
        for one, other in combinations(range(len(fields)), 2)
    },
}


def from_a_file(evidence: Evidence) -> Cause | None:
    if not evidence.run.ignored_input:
        return None
    if _REOPENED.search(evidence.code):
        return hint(
            "reads a file with freopen, and a judge gives the input on stdin",
            "Remove the freopen, or put it under #ifndef ONLINE_JUDGE.",
            "reading",
        )
    is_missing = _MISSING_FILE.search(evidence.run.stderr)
    return Cause([_USE_STDIN], topics=["reading"]) if is_missing else None


def two_readers(evidence: Evidence) -> Cause | None:
    """The first to read takes all of a small input, so such a program never finds an answer."""
    if not evidence.source or evidence.failure.number > 1 or evidence.run.ignored_input:
        return None
    code = evidence.source.used_code(with_overloads=False)
    if not all(re.search(sign, code) for sign in _TWO_READERS):
        return None
    for case in evidence.experiments.probes[:_CONFIRMING_INPUTS]:
        expected = solve(case.problem())
        if expected > _GUESSABLE and b"%d" % expected in words_of(
            evidence.runners.quick_run(case.text())
        ):
            return None
    return hint(
        "turns sync_with_stdio off, so cin takes input that scanf or getchar needs",
        "Read in only one way, or remove sync_with_stdio.",
        "reading",
    )


def misreading(evidence: Evidence) -> Cause | None:
    run, limits = evidence.run, evidence.program.limits
    is_comparable = evidence.failure.repeats and evidence.smallest.is_small
    if run.ignored_input or run.waited > limits.waiting or not is_comparable:
        return None

    def is_right(case: Case, rewrite: Callable[[bytes], bytes]) -> bool:
        result = evidence.runners.quick_run(rewrite(case.text()))
        return not result.status and words_of(result) == [b"%d" % solve(case.problem())]

    failed = evidence.failure.trial if evidence.failure.trial.is_small else evidence.smallest
    cases = [failed.case, *evidence.experiments.probes[:_CONFIRMING_INPUTS], evidence.smallest.case]
    for misread, rewrite in _MISREADINGS.items():
        if rewrite(failed.text) != failed.text and all(is_right(case, rewrite) for case in cases):
            grounds = "It is right on inputs that we rewrote to suit it."
            return Cause([misread], grounds, ["reading"])
    return None


def past_the_end(evidence: Evidence) -> Cause | None:
    if _AT_THE_END.search(evidence.run.stderr) and not evidence.run.ignored_input:
        advice = "Look for a read too many, such as one that waits for Enter."
        return hint("reads past the end of its input", advice, "reading")
    return None


def unread_input(evidence: Evidence) -> Cause | None:
    if not evidence.run.ignored_input:
        return None
    if evidence.smallest.verdict != "WA":
        advice = "Look at what runs before the first read."
        return None if evidence.finding else hint("never read its input", advice)
    return Cause([_USE_STDIN], topics=["reading", *missing_print(evidence)])
