"""What `stress` finds, as plain values."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple


class Hint(NamedTuple):
    fault: str  # what follows "Your program". Alone, it is the cause in a class's table
    advice: str  # in whole sentences
    to_type: str = ""  # a command, or flags for one
    to_add: Sequence[str] = ()  # words with which to repeat the call, before the source
    kind: str | None = None  # the fault in general, if it has this program's numbers or names


class CompileErrorReport(NamedTuple):
    """The source does not compile."""

    message: str  # of the first error, without its place
    complaints: list[str]
    hints: list[Hint]
    groups: Sequence[str] | None = None  # that it passes; the user's own cases have no groups
    notes: Sequence[str] = ()  # of how it was built
    command: Sequence[str] = ()  # of the compiler


class NotJudged(NamedTuple):
    """One of several sources could not be read, built or run, through no fault of its code."""

    reason: str


class Passed(NamedTuple):
    cases: int
    slowest: float
    peak_memory: int | None  # if the runs were long enough to measure it
    warnings: list[str]
    unchecked: str | None  # why its build with checks did not run
    groups: Sequence[str] | None = None
    notes: Sequence[str] = ()


class CaseVerdict(NamedTuple):
    """It is sure before any diagnosis, and is also true of the input that shrinking leaves."""

    number: int
    name: str
    verdict: str
    reason: str  # such as "over the time limit of 3 s"
    repeats: bool  # if not, the program got the same input right afterwards
    stderr: list[str]  # an excerpt


class Move(NamedTuple):
    """What happens at a moment when Bob is free. With no envelope, he takes nothing."""

    moment: int
    through: int  # he is free again after this moment
    envelope: int | None = None
    coins: int = 0
    faults: tuple[str, ...] = ()  # how it breaks the rules


class Unfinished(NamedTuple):
    """An input of ours on which a program with a wrong answer also hangs or crashes."""

    text: bytes
    reason: str  # such as "over the time limit of 3 s"
    stderr: list[str]  # an excerpt
    finding: str | None  # of the build with checks
    stopped_at: Sequence[str] = ()  # the places of its calls, the innermost first


class Example(NamedTuple):
    """An input, and what the program made of it."""

    text: bytes
    expected: int
    received: str  # an excerpt, or why there is no answer


class Failed(NamedTuple):
    case: CaseVerdict
    original: bytes  # the input of that case
    smallest: bytes  # what is left of it after shrinking; the rest is about this input
    expected: int
    stdout: bytes
    stderr: list[str]  # an excerpt
    exception: str | None  # what its runtime says of a crash
    finding: str | None  # of the build with checks
    unchecked: str | None  # why that did not run
    warning: str | None  # the compiler's first
    unfinished: Unfinished | None
    play: list[Move] | None  # the only one that fits the hints and gives its answer
    grounds: str  # what the hints rest on
    hints: list[Hint]
    may_be_fixed: bool  # whether `find_fix` would search
    needs_comparing: bool = False  # no known mistake fits its wrong answers
    users_own: Example | None = None  # the input of that case, if the user gave it
    examples: Sequence[Example | None] = ()  # for each hint, or one if there is no hint
    stopped_at: Sequence[str] = ()  # if it hung: the places of its calls, the innermost first
    groups: Sequence[str] | None = None
    notes: Sequence[str] = ()


class Change(NamedTuple):
    place: str  # sol.cpp:17
    old_line: str
    new_line: str


class Fix(NamedTuple):
    changes: list[Change]
    cases: int  # that it passes
    skipped: int  # the other cases, which are too large for it
    over_limit: CaseVerdict | None  # the first of those, on which it lacks time or memory
    warnings: list[str]
    has_undefined_behaviour: bool  # and passes in spite of that


class NoFix(NamedTuple):
    tried: int  # edits
    is_out_of_time: bool


class NoSearch(NamedTuple):
    reason: str


class LostEdits(NamedTuple):
    """This machine could not build or run them."""

    edits: int
    reason: str  # for the first


Outcome = CompileErrorReport | Passed | Failed
Result = CaseVerdict | Outcome | Fix | NoFix | NoSearch | LostEdits
