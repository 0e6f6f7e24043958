"""Causes in what a program computes, found from its answers to many inputs."""

from __future__ import annotations

import re

from .. import fitting
from ..evidence import Evidence
from ..experiments import FEWEST_FAILURES, FEWEST_PROBES
from ..mistakes import NARROW, TWINS
from ..model import MOST_MODELLED
from ..topics import Topic
from ..traits import TRAITS
from .cause import Cause, hint
from .printing import I64D, windows_format

_FEWEST_ANSWERS = 40
_MOST_TRAITS = 2
_ERASED_BY_VALUE = re.compile(r"\berase\s*\((?![^;]*(?:find|begin|end|_bound)\s*\()")
_EVERY_COPY = "erase(value) takes every copy from a multiset. Take one: s.erase(s.find(value))."
_ONE_BY_ONE = "envelopes with equal w and d leave together. Look at where one is removed."


def constant_output(evidence: Evidence) -> Cause | None:
    answered = evidence.experiments.answered
    is_constant = all(trial.words == evidence.smallest.words for trial in answered)
    if is_constant and len(answered) >= _FEWEST_ANSWERS:
        return hint(
            f"all {len(answered)} answers that it gave are the same. "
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
    return Cause(hints, grounds, fit.topics, fit.mistakes)


def _for_this_program(words: str, evidence: Evidence) -> str:
    if words == NARROW and windows_format(evidence):
        return I64D
    if words == TWINS and "multiset" in evidence.code:
        return _EVERY_COPY if _ERASED_BY_VALUE.search(evidence.code) else _ONE_BY_ONE
    return words


def only_large_inputs(evidence: Evidence) -> Cause | None:
    probes, failures = evidence.experiments.survey
    n, m, envelopes = evidence.smallest.case
    k = len(envelopes)
    if not failures and len(probes) >= FEWEST_PROBES and max(n, m, k) > 2 * MOST_MODELLED:
        words = f"right on those, wrong at n = {n}, m = {m}, k = {k}: look at sizes and limits."
        return Cause([words], _surveyed(evidence), ["sizes", "infinity", "width"])
    return None


def needed_traits(evidence: Evidence) -> Cause | None:
    if evidence.experiments.survey.failures < FEWEST_FAILURES:
        return None
    hints: list[str] = []
    topics: list[Topic] = []
    for trait in TRAITS.values():
        if len(hints) == _MOST_TRAITS or (hints and trait.is_vague):
            break
        if count := evidence.experiments.passes_without(trait):
            hints.append(f"right on all {count} inputs {trait.lacking}: look at {trait.suspect}.")
            topics += trait.topics
    return Cause(hints, _surveyed(evidence), topics) if hints else None


def _surveyed(evidence: Evidence) -> str:
    probes, failures = evidence.experiments.survey
    return f"It fails on {failures} of {len(probes)} small random inputs."
