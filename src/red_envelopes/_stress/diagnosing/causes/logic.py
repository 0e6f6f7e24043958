"""Causes in what a program computes, found from its answers to many inputs."""

from __future__ import annotations

import re
from functools import partial

from ...._terminal_text import excerpt
from ...results import Hint
from ...running.trial import Trial
from ..bobs_rules import loosening
from ..evidence import Evidence, are_right
from ..infinity import is_infinity, is_wrapped_infinity
from ..known_mistakes import fitting
from ..known_mistakes.model import MOST_MODELLED
from .cause import Cause, hint

_FEWEST_ANSWERS = 40
_LARGE_COINS = 10**7  # of an input that shrinking could not make poorer
_SMALLEST_NUMBER = re.compile(r"MIN|MinInt|::(?:min|lowest)\(\)")  # LLONG_MIN, Long.MIN_VALUE
_ALWAYS_ZERO = "Our guess is a disturbance that costs no budget, or a minimum that starts at 0."
_USUAL = {
    "too low": "a cell that starts at 0, or a disturbance that is free or goes too far",
    "too high": "a missing min, a step to the wrong cell, or the wrong cell printed",
}


def wrapped_infinity(evidence: Evidence) -> Cause | None:
    has_wrapped = any(map(is_wrapped_infinity, evidence.experiments.answered))
    if not has_wrapped or _SMALLEST_NUMBER.search(evidence.code):  # which it may simply print
        return None
    advice = (
        "Our guess is that coins are added to its infinity. The answer can reach 10^14, so use "
        "64 bits, and an infinity with room above it, such as 10^18."
    )
    cause = hint("has a sum that overflows to a negative number", advice, "infinity")
    return cause._replace(is_shown_by=is_wrapped_infinity)


def constant_output(evidence: Evidence) -> Cause | None:
    answered = evidence.experiments.answered
    is_constant = all(trial.words == evidence.smallest.words for trial in answered)
    if is_constant and len(answered) >= _FEWEST_ANSWERS:
        fault = f"gave {len(answered)} answers, and all are the same"
        advice = "Follow the value that it prints back to where that is set."
        if evidence.smallest.answer == 0:
            advice = f"{advice} {_ALWAYS_ZERO}"
        return hint(fault, advice, "goal", kind="always gives the same answer")
    return None


def known_mistakes(evidence: Evidence) -> Cause | None:
    fit = fitting.known_mistakes(evidence.experiments.answered)
    if not fit or fit.answers < _FEWEST_ANSWERS:
        return None
    hints = [mistake.hint for mistake in fit.mistakes]
    known = "one known mistake" if len(hints) == 1 else f"{len(hints)} mistakes together"
    grounds = f"All {fit.answers} answers that were compared match {known}."
    # A play would pass off the effect of any other mistake as a move of Bob's.
    are_bobs = all(mistake.rules for mistake in fit.mistakes)
    rules = [rule for mistake in fit.mistakes for rule in mistake.rules if are_bobs]
    witnesses = {hint: case.text() for hint, case in zip(hints, fit.witnesses) if case}
    repairs = [kind for mistake in fit.mistakes for kind in mistake.repairs]
    cause = Cause(hints, grounds, fit.topics, rules, witnesses=witnesses)
    return cause._replace(mistakes=len(hints), repairs=repairs)


def broken_rules(evidence: Evidence) -> Cause | None:
    trials = evidence.experiments.about_bob
    if not (rules := loosening.broken_rules(trials, evidence.experiments.about_alice)):
        return None
    count = "one rule" if len(rules) == 1 else f"{len(rules)} rules"
    grounds = (
        f"Its answers to {len(trials)} inputs with m = 0 show that it breaks {count}. "
        "They do not show which line causes that."
    )
    topics = [topic for rule in rules for topic in rule.topics]
    hints = [rule.hint for rule in rules]
    return Cause(hints, grounds, topics, rules, partial(loosening.is_shown, rules))


def only_large_inputs(evidence: Evidence) -> Cause | None:
    runs = evidence.experiments
    if not (are_right(runs.about_bob) and are_right(runs.about_alice)):
        return None
    n, m, envelopes = evidence.smallest.case
    k, w = len(envelopes), max((each[3] for each in envelopes), default=0)
    right = f"It is right on all {len(runs.about_bob + runs.about_alice)} tiny inputs"
    if max(n, m, k) > 2 * MOST_MODELLED:
        fault = f"is wrong on a large input, with n = {n}, m = {m}, k = {k}"
        advice = f"{right}. Our guess is a size or a limit."
        return hint(fault, advice, "sizes", "infinity", "width", kind="is wrong on a large input")
    if w > _LARGE_COINS:
        advice = f"{right} with sums under 10^9. Our guess is its arithmetic on large numbers."
        return hint("is wrong with large coins", advice, "width", "infinity")
    return None


def wrong_without_alice(evidence: Evidence) -> Cause | None:
    trials = [*filter(_is_undisturbed, evidence.experiments.seen)]
    if not (wrong := sum(trial.verdict == "WA" for trial in trials)):
        return None
    fault = f"fails {wrong} of {len(trials)} inputs with m = 0"
    cause = hint(fault, "Get those right first.", kind="fails some inputs with m = 0")
    return cause._replace(is_shown_by=_is_undisturbed)


def wrong_only_with_alice(evidence: Evidence) -> Cause | None:
    """No rule of hers is named: with those loosened, nearly any answer would fit."""
    runs = evidence.experiments
    undisturbed = [*filter(_is_undisturbed, runs.seen)]
    wrong = [side for trial in runs.seen if (side := _side_of(trial))]
    if not wrong or not are_right(undisturbed):
        return None
    sides = [side for side in _USUAL if side in wrong]
    fault = f"is right with m = 0, but with m > 0 its answers can be {' or '.join(sides)}"
    usual = " ".join(f"Answers that are {side} often come from {_USUAL[side]}." for side in sides)
    grounds = f"It passes all {len(undisturbed)} inputs with m = 0, and fails {len(wrong)} others."
    hints = [
        Hint(
            fault, f"We can only guess why. {usual}", kind="is right with m = 0, but not with m > 0"
        )
    ]
    return Cause(hints, grounds, ["goal", "bounds"], is_shown_by=lambda run: bool(_side_of(run)))


def _side_of(trial: Trial) -> str | None:
    if trial.verdict != "WA" or trial.answer is None:
        return "too high" if is_infinity(trial) else None
    return "too low" if trial.answer < trial.expected else "too high"


def _is_undisturbed(trial: Trial) -> bool:
    return trial.budget == 0


def with_infinity(cause: Cause, trial: Trial) -> Cause:
    """This is told beside any other cause, unless that is about the infinity or the input."""
    if trial.verdict != "WA" or {"infinity", "reading"} & {*cause.topics} or not is_infinity(trial):
        return cause
    fault = f"printed its infinity, {excerpt(trial.words[0].decode())}"
    advice = "Our guess is that the cell that it prints was never reached, or was overwritten."
    return cause._replace(hints=[*cause.hints, Hint(fault, advice, kind="printed its infinity")])
