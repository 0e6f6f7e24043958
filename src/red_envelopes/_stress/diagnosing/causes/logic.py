"""Causes in what a program computes, found from its answers to many inputs."""

from __future__ import annotations

import re
from functools import partial

from ...._terminal_text import excerpt
from ...results import Hint
from ...running.trial import Trial
from ..bobs_rules import loosening
from ..endings import example_of
from ..evidence import Evidence, are_right
from ..infinity import is_infinity, is_wrapped_infinity
from ..known_mistakes import fitting
from ..known_mistakes.model import MOST_MODELLED
from .cause import Cause, hint

_FEWEST_ANSWERS = 40
_LARGE_COINS = 10**7  # of an input that shrinking could not make poorer
_SMALLEST_NUMBER = re.compile(r"MIN|MinInt|::(?:min|lowest)\(\)")  # LLONG_MIN, Long.MIN_VALUE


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
        advice = "Follow the value that it prints back to where that is set."
        cause = hint("gave the same answer to all our inputs", advice, "goal")
        return cause._replace(needs_comparing=True)
    return None


def known_mistakes(evidence: Evidence) -> Cause | None:
    fit = fitting.known_mistakes(evidence.experiments.answered)
    if not fit or fit.answers < _FEWEST_ANSWERS:
        return None
    hints = [mistake.hint for mistake in fit.mistakes]
    # A play would pass off the effect of any other mistake as a move of Bob's.
    are_bobs = all(mistake.rules for mistake in fit.mistakes)
    rules = [rule for mistake in fit.mistakes for rule in mistake.rules if are_bobs]
    witnesses = {hint: case.text() for hint, case in zip(hints, fit.witnesses) if case}
    repairs = [kind for mistake in fit.mistakes for kind in mistake.repairs]
    cause = Cause(hints, "", fit.topics, rules, witnesses=witnesses)
    return cause._replace(mistakes=len(hints), repairs=repairs)


def broken_rules(evidence: Evidence) -> Cause | None:
    trials = evidence.experiments.about_bob
    if not (rules := loosening.broken_rules(trials, evidence.experiments.about_alice)):
        return None
    grounds = (
        "Its wrong answers with m = 0 fit this hint, which tells of the play and not of a line."
    )
    if odd := [each for each in trials if is_infinity(each) or not each.has_finished]:
        received = example_of(odd[0], evidence.program.limits).received
        other = f"We also received this, which fits no play: {received}."
        grounds = f"Only some of its results with m = 0 fit this hint. {other}"
    topics = [topic for rule in rules for topic in rule.topics]
    hints = [rule.hint for rule in rules]
    shows = partial(loosening.is_shown, rules)
    return Cause(hints, grounds, topics, rules, shows, needs_comparing=True)


def only_large_inputs(evidence: Evidence) -> Cause | None:
    runs = evidence.experiments
    if not (are_right(runs.about_bob) and are_right(runs.about_alice)):
        return None
    n, m, envelopes = evidence.smallest.case
    k, w = len(envelopes), max((each[3] for each in envelopes), default=0)
    right = "It is right on all our tiny inputs"
    if max(n, m, k) > 2 * MOST_MODELLED:
        fault = f"is wrong on a large input, with n = {n}, m = {m}, k = {k}"
        advice = f"{right}. Our guess is a size or a limit."
        return hint(fault, advice, "sizes", "infinity", "width", kind="is wrong on a large input")
    if w > _LARGE_COINS:
        advice = f"{right} with sums under 10^9. Our guess is its arithmetic on large numbers."
        return hint("is wrong with large coins", advice, "width", "infinity")
    return None


def wrong_without_alice(evidence: Evidence) -> Cause | None:
    if not any(each.verdict == "WA" for each in filter(_is_undisturbed, evidence.experiments.seen)):
        return None
    cause = hint("fails some inputs with m = 0", "There Alice does nothing.")
    return cause._replace(is_shown_by=_is_undisturbed, needs_comparing=True)


def wrong_only_with_alice(evidence: Evidence) -> Cause | None:
    """No rule of hers is named: with those loosened, nearly any answer would fit."""
    runs = evidence.experiments
    undisturbed = [*filter(_is_undisturbed, runs.seen)]
    wrong = [side for trial in runs.seen if (side := _side_of(trial))]
    if not wrong or not are_right(undisturbed):
        return None
    sides = " or ".join(side for side in ("too low", "too high") if side in wrong)
    cause = hint(
        f"is right with m = 0, but with m > 0 its answers can be {sides}",
        "So look at what happens after a disturbance.",
        "goal",
        "bounds",
        kind="is right with m = 0, but not with m > 0",
    )
    return cause._replace(is_shown_by=lambda run: bool(_side_of(run)), needs_comparing=True)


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
