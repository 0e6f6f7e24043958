"""Causes in what a program computes, found from its answers to many inputs."""

from __future__ import annotations

import re

from ...._wording import excerpt
from .. import fitting
from ..evidence import Evidence
from ..infinity import is_infinity
from ..mistakes import NARROW, TWINS
from ..model import MOST_MODELLED
from ..rules import BEST_PLAN
from .cause import Cause, hint
from .printing import I64D, windows_format

_FEWEST_ANSWERS = 40
_LARGE_COINS = 10**7  # of an input that shrinking could not make poorer
_ERASED_BY_VALUE = re.compile(r"\berase\s*\((?![^;]*(?:find|begin|end|_bound)\s*\()")
_EVERY_COPY = (
    "Your program's erase(value) takes every copy from a multiset. "
    "Take only one: s.erase(s.find(value))."
)
_ONE_BY_ONE = (
    "Your program removes envelopes with equal w and d together. Each one closes at its own t."
)


def constant_output(evidence: Evidence) -> Cause | None:
    answered = evidence.experiments.answered
    is_constant = all(trial.words == evidence.smallest.words for trial in answered)
    if is_constant and len(answered) >= _FEWEST_ANSWERS:
        return hint(
            f"Your program gave {len(answered)} answers, and all are the same. "
            "Look at which value it prints, and where that is set.",
            "goal",
        )
    return None


def known_mistakes(evidence: Evidence) -> Cause | None:
    fit = fitting.known_mistakes(evidence.experiments.answered)
    if not fit or fit.answers < _FEWEST_ANSWERS:
        return None
    hints = [_for_this_program(mistake.hint, evidence) for mistake in fit.mistakes]
    known = "one known mistake" if len(hints) == 1 else f"{len(hints)} mistakes together"
    grounds = f"All {fit.answers} answers that were compared match {known}."
    rules = tuple(rule for mistake in fit.mistakes for rule in mistake.rules)
    return Cause(hints, grounds, fit.topics, fit.mistakes, rules)


def _for_this_program(words: str, evidence: Evidence) -> str:
    if words == NARROW and windows_format(evidence):
        return I64D
    if words == TWINS and "multiset" in evidence.code:
        return _EVERY_COPY if _ERASED_BY_VALUE.search(evidence.code) else _ONE_BY_ONE
    return words


def broken_rules(evidence: Evidence) -> Cause | None:
    bob, alice = evidence.findings
    if not (rules := bob.rules or alice.rules):
        return None
    count = "one rule" if len(rules) == 1 else f"{len(rules)} rules"
    if bob.rules:
        grounds = f"Its answers to {len(bob.trials)} inputs with m = 0 show that it breaks {count}."
    else:
        grounds = f"{_bob_is_right(evidence)} With m > 0 it breaks {count}."
    parts = ", and at ".join(dict.fromkeys(rule.part for rule in rules))
    topics = [topic for rule in rules for topic in rule.topics]
    hints = [rule.hint for rule in rules]
    return Cause(hints, grounds, topics, rules=rules, advice=[f"Look at {parts}."])


def only_large_inputs(evidence: Evidence) -> Cause | None:
    bob, alice = evidence.findings
    if not (bob.are_right and alice.are_right):
        return None
    n, m, envelopes = evidence.smallest.case
    k, w = len(envelopes), max((each[3] for each in envelopes), default=0)
    right = f"Your program is right on all {len(bob.trials) + len(alice.trials)} tiny inputs"
    if max(n, m, k) > 2 * MOST_MODELLED:
        words = f"{right}, and wrong at n = {n}, m = {m}, k = {k}. Look at sizes and limits."
        return hint(words, "sizes", "infinity", "width")
    if w > _LARGE_COINS:
        words = f"{right} with sums under 10^9. Look at its arithmetic on large numbers."
        return hint(words, "width", "infinity")
    return None


def bob_or_alice(evidence: Evidence) -> Cause | None:
    """No rule explains it, but half of the program can still be cleared or blamed."""
    if evidence.findings.is_alice_wrong:
        words = "Your program is wrong only when Alice may disturb. Look at its table."
        return Cause([words], _bob_is_right(evidence), BEST_PLAN.topics)
    wrong, asked = len(evidence.findings.bob.wrong), len(evidence.findings.bob.trials)
    if wrong:
        words = f"Your program fails {wrong} of {asked} inputs with m = 0. Get those right first."
        return hint(words)
    return None


def _bob_is_right(evidence: Evidence) -> str:
    return f"Bob is right: it passes all {len(evidence.findings.bob.trials)} inputs with m = 0."


def with_infinity(cause: Cause, evidence: Evidence) -> Cause:
    """This is told beside any other cause, unless that is about the infinity or the input."""
    trial = evidence.smallest
    if trial.verdict != "WA" or {"infinity", "reading"} & {*cause.topics} or not is_infinity(trial):
        return cause
    words = (
        f"Your program printed its infinity, {excerpt(trial.words[0].decode())}. "
        "The cell that it prints was never reached."
    )
    return cause._replace(hints=[*cause.hints, words])
