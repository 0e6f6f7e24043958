"""One run of a program on one input, and its verdict."""

from __future__ import annotations

import codecs
import re
import signal
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from typing import Literal, NamedTuple

from ..._cases.case import Case, is_small, is_tiny, sizes_of
from ..._problem import parse, solve
from .runner import Program, Run, run

Verdict = Literal["AC", "WA", "RE", "TLE", "MLE"]
_INTEGER = re.compile(rb"-?[0-9]{1,40}")
_NUMBER = re.compile(rb"(?:(?<!\w)-)?\d+(?:\.\d+)?(?:[eE]\+?\d\d?)?")  # 13, -1, 13.0, 1e+06
_THREAD_ENDED = re.compile("Exception in thread |thread '.*' .*panicked")  # Java and Python; Rust
_SOLVER = ThreadPoolExecutor(1)  # malloc keeps freed memory for each thread, so only one solves
_answers: dict[tuple[int, int], int] = {}  # of large inputs, by their length and hash


class Trial(NamedTuple):
    text: bytes  # a tenth the size of its Case
    expected: int
    run: Run
    verdict: Verdict

    @property
    def case(self) -> Case:
        return Case.of(parse(self.text))

    @property
    def budget(self) -> int:
        return sizes_of(self.text)[1]

    @property
    def is_small(self) -> bool:
        return is_small(self.text)

    @property
    def is_tiny(self) -> bool:
        return is_tiny(self.text)

    @property
    def has_finished(self) -> bool:
        """Whether it neither crashed nor went over a limit."""
        return self.verdict in ("AC", "WA")

    @property
    def is_over_a_limit(self) -> bool:
        return self.verdict in ("TLE", "MLE")

    @property
    def words(self) -> list[bytes]:
        return words_of(self.run)

    @property
    def answer(self) -> int | None:
        """If it printed one whole number."""
        printed = b" ".join(self.words)
        return int(printed) if _INTEGER.fullmatch(printed) else None

    @property
    def ends_with_the_answer(self) -> bool:
        """Whether the last number that it printed is right, whatever else it printed."""
        last = _NUMBER.findall(self.run.stdout)[-1:]
        is_whole = self.has_finished and not (self.run.flooded or self.run.overfilled)
        return is_whole and [Decimal(each.decode()) for each in last] == [self.expected]

    @property
    def lost_a_thread(self) -> bool:
        """An exception that ends a thread leaves the status at 0, so a judge sees only WA."""
        return self.verdict == "WA" and bool(_THREAD_ENDED.search(self.run.stderr))

    def fails_like(self, other: Trial) -> bool:
        if self.verdict == other.verdict == "RE":
            return self.run.status == other.run.status
        return self._manner == other._manner

    @property
    def _manner(self) -> tuple[Verdict, bool, bool, bool]:
        return self.verdict, self.lost_a_thread, self.run.flooded, self.run.overfilled


Judge = Callable[[bytes], Trial]


def try_input(program: Program, text: bytes) -> Trial:
    expected = solve(parse(text)) if is_small(text) else _SOLVER.submit(_answer, text).result()
    if program.declared > program.limits.memory:  # the system may not even start it
        return Trial(text, expected, Run(b"", "", 0, memory=program.declared), "MLE")
    result = run(program, text)
    if result.status and result.filled_stack(program.limits):
        # A full stack reaches both limits at once; which of them ends it is chance.
        result = result._replace(status=-signal.SIGSEGV)
    return Trial(text, expected, result, _verdict(result, expected, program))


def _answer(text: bytes) -> int:
    if (key := (len(text), hash(text))) not in _answers:
        _answers[key] = solve(parse(text))
    return _answers[key]


def words_of(result: Run) -> list[bytes]:
    return result.stdout.removeprefix(codecs.BOM_UTF8).split()


def _verdict(result: Run, expected: int, program: Program) -> Verdict:
    limits = program.limits
    if result.status == -signal.SIGSEGV:
        return "RE"
    # The limits come before other statuses: that of a program which we stopped says nothing.
    if result.flooded or result.overfilled:
        return "WA"
    heap_is_full = program.heap and re.search(program.heap.complaint, result.stderr)
    if result.memory > program.most_resident or heap_is_full:
        return "MLE"
    if result.is_late(limits):
        return "TLE"
    if result.status:
        return "RE"
    return "AC" if words_of(result) == [b"%d" % expected] else "WA"
