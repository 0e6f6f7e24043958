"""The one place that decides why a run failed: the first of `_RULES` that gives a cause."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import NamedTuple

from ..building.jvm import missing_jvm_flags
from ..running.trial import Verdict
from .crashes import ending, telling_lines
from .evidence import Evidence
from .experiments import FEWEST_FAILURES, FEWEST_PROBES
from .fitting import known_mistakes
from .mistakes import NARROW
from .model import MOST_MODELLED
from .traits import TRAITS

_FEWEST_ANSWERS = 40
_MOST_TRAITS = 2
_STACK_IS_FULL = re.compile(
    "StackOverflowError|RecursionError|Maximum call stack|overflowed its stack|stack[- ]overflow"
)
_I64D = "it prints with %I64d, which cuts to 32 bits here. Use %lld, or give stress the source."


class Cause(NamedTuple):
    hints: list[str]
    grounds: str = ""  # what the hints rest on


def find_cause(evidence: Evidence) -> Cause:
    for rule, verdicts in _RULES:
        if evidence.smallest.verdict in verdicts and (cause := rule(evidence)):
            return cause
    return Cause([])


def _hint(words: str) -> Cause:
    return Cause([words])


def _full_stack(evidence: Evidence) -> Cause | None:
    run = evidence.run
    said = f"{ending(run.status)} {evidence.finding} {telling_lines(run.stderr, 3)}"
    if _STACK_IS_FULL.search(said) or run.filled_stack(evidence.program.limits):
        return _hint(
            "the stack overflowed, or reached the language's limit. "
            "Look for a recursion that never ends, or goes too deep."
        )
    return None


def _large_stack(evidence: Evidence) -> Cause | None:
    stack = evidence.run.stack
    if stack > evidence.program.limits.memory / 4:
        return _hint(
            f"the stack alone held {stack // 2**20} MB or more, in recursion or local arrays."
        )
    return None


def _jvm_garbage(evidence: Evidence) -> Cause | None:
    if flags := missing_jvm_flags(evidence.program):
        return _hint(f"a JVM hoards garbage unless told not to. After java, add: {flags}")
    return None


def _unread_input(evidence: Evidence) -> Cause | None:
    if evidence.run.ignored_input:
        return _hint(
            "it never read its input. If it opens a file: a judge gives the input on stdin."
        )
    return None


def _chance(evidence: Evidence) -> Cause | None:
    if not evidence.failure.repeats:
        return _hint(
            "the usual causes are a variable never set, an index out of bounds, threads, "
            "and randomness."
        )
    return None


def _flood(evidence: Evidence) -> Cause | None:
    if evidence.run.flooded:
        return _hint("only the answer belongs on stdout; look for debug text or an endless loop.")
    return None


def _no_output(evidence: Evidence) -> Cause | None:
    if not any(trial.words for trial in evidence.experiments.answered):
        return _hint("it prints nothing on stdout, which is all that a judge reads.")
    return None


def _extra_output(evidence: Evidence) -> Cause | None:
    if len(evidence.smallest.words) <= 1:
        return None
    answered = evidence.experiments.answered
    for end, at in (("last", -1), ("first", 0)):
        if all(trial.words and trial.words[at] == b"%d" % trial.expected for trial in answered):
            return _hint(
                f"the {end} word is right in all {len(answered)} runs; the rest belongs on stderr."
            )
    return _hint("it prints more than the answer. Move the rest to stderr, and run stress again.")


def _constant_output(evidence: Evidence) -> Cause | None:
    answered = evidence.experiments.answered
    is_constant = all(trial.words == evidence.smallest.words for trial in answered)
    if is_constant and len(answered) >= _FEWEST_ANSWERS:
        return _hint(f"all {len(answered)} answers that it gave are the same.")
    return None


def _known_mistakes(evidence: Evidence) -> Cause | None:
    fit = known_mistakes(evidence.experiments.answered)
    if not fit or fit.answers < _FEWEST_ANSWERS:
        return None
    hints = fit.mistakes
    if _windows_format(evidence):
        hints = [_I64D if hint == NARROW else hint for hint in hints]
    known = "one known mistake" if len(hints) == 1 else f"{len(hints)} mistakes together"
    return Cause(hints, f"All {fit.answers} answers that were compared match {known}.")


def _windows_format(evidence: Evidence) -> Cause | None:
    """glibc takes %I64d for a 32-bit number in 64 columns."""
    line = evidence.run.stdout.rstrip()
    if len(line) == 64 and re.fullmatch(rb" +-?\d+", line):
        return _hint(_I64D)
    return None


def _only_large_inputs(evidence: Evidence) -> Cause | None:
    probes, failures = evidence.experiments.survey
    n, m, envelopes = evidence.smallest.case
    k = len(envelopes)
    if not failures and len(probes) >= FEWEST_PROBES and max(n, m, k) > 2 * MOST_MODELLED:
        hint = f"right on those, wrong at n = {n}, m = {m}, k = {k}: look at sizes and limits."
        return Cause([hint], _surveyed(evidence))
    return None


def _needed_traits(evidence: Evidence) -> Cause | None:
    if evidence.experiments.survey.failures < FEWEST_FAILURES:
        return None
    hints: list[str] = []
    for name, trait in TRAITS.items():
        if len(hints) == _MOST_TRAITS or (hints and name == "overlap"):  # which would add little
            break
        if count := evidence.experiments.passes_without(trait):
            hints.append(f"right on all {count} inputs {trait.lacking}: look at {trait.suspect}.")
    return Cause(hints, _surveyed(evidence)) if hints else None


def _nothing_fits(evidence: Evidence) -> Cause | None:
    if evidence.experiments.survey.failures < FEWEST_FAILURES:
        hint = "that is too few to tell what the failures need."
    elif evidence.experiments.out_of_time():
        hint = "time ran out before the runs showed what the failures need."
    else:
        hint = f"it also fails without each of: {', '.join(TRAITS)}."
    return Cause([hint], _surveyed(evidence))


def _surveyed(evidence: Evidence) -> str:
    probes, failures = evidence.experiments.survey
    return (
        f"No one set of known mistakes fits. It fails on {failures} of {len(probes)} "
        "small random inputs."
    )


# What one run shows comes before what takes experiments, and the sure before the likely.
_RULES: list[tuple[Callable[[Evidence], Cause | None], set[Verdict]]] = [
    (_full_stack, {"RE", "MLE"}),
    (_large_stack, {"RE", "MLE"}),
    (_jvm_garbage, {"MLE"}),
    (_chance, {"WA", "RE"}),
    (_unread_input, {"WA", "RE", "TLE", "MLE"}),
    (_flood, {"WA"}),
    (_no_output, {"WA"}),
    (_extra_output, {"WA"}),
    (_constant_output, {"WA"}),
    (_known_mistakes, {"WA"}),
    (_windows_format, {"WA"}),
    (_only_large_inputs, {"WA"}),
    (_needed_traits, {"WA"}),
    (_nothing_fits, {"WA"}),
]
