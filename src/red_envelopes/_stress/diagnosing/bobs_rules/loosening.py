"""Which rules a program breaks: the fewest that, when loosened, explain all of its answers."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations

from ...running.trial import Trial
from ..infinity import finite_failures
from .plays import Plays, can_play
from .rules import BUSY, LARGER_D, MOST_COINS, RULES, Rule

_MOST_TOGETHER = 3
_FEWEST_WRONG = 3
_FEWEST_DIFFERENT = 8  # answers: a program that prints a constant does not play at all

_Rules = tuple[Rule, ...]


def broken_rules(undisturbed: Sequence[Trial], disturbed: Sequence[Trial]) -> _Rules:
    """By its answers to small inputs. Only rules that are in every fit are named."""
    wrong, more = finite_failures(undisturbed), finite_failures(disturbed)
    if not wrong or len({trial.answer for trial in undisturbed}) < _FEWEST_DIFFERENT:
        return ()
    fits = next(filter(None, (_fits(size, wrong) for size in range(1, _MOST_TOGETHER + 1))), [])
    # To take an envelope early and to wait for it give the same total, until Alice disturbs.
    if confirmed := [fit for fit in fits if _explains(fit, more)]:
        fits, wrong = confirmed, wrong + more
    fits = [fit for fit in fits if not any(_is_looser(fit, other) for other in fits)]
    if not fits or len(wrong) < _FEWEST_WRONG:
        return ()
    return tuple(rule for rule in RULES if all(rule in fit for fit in fits))


def is_shown(rules: _Rules, trial: Trial) -> bool:
    return not trial.budget and can_play(trial.case) and _explains(rules, [trial])


def _fits(size: int, wrong: list[Trial]) -> list[_Rules]:
    return [each for each in combinations(RULES, size) if _explains(each, wrong)]


def _explains(loosened: _Rules, wrong: list[Trial]) -> bool:
    return all(trial.answer in Plays(trial.case, loosened).totals for trial in wrong)


def _is_looser(one: _Rules, other: _Rules) -> bool:
    """To take the smaller d is one way to rank wrongly, and one way to be free too early."""
    return {*other} - {*one} == {LARGER_D} and bool({MOST_COINS, BUSY} & {*one})
