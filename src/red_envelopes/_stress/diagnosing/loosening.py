"""Which rules a program breaks: the fewest that, when loosened, explain all of its answers."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import lru_cache
from itertools import combinations, count, islice
from typing import NamedTuple

from ..._cases.case import Case
from ..._cases.dice import Dice
from ..._problem import parse
from ..running.trial import Trial
from . import questions
from .infinity import is_infinity
from .plays import MOST_MOMENTS, Plays, can_play
from .rules import ALICE, BOB, BUSY, LARGER_D, MOST_COINS, Rule

_MOST_TOGETHER = 3
_FRESH = 36  # inputs for Bob, and as many for Alice
_MOST_KNOWN = 10
_ROUNDS, _ROUND = 3, 12  # of further inputs, which are like those that it fails
_POOL = 200  # inputs from which a round is chosen
_FEWEST_WRONG = 3
_FEWEST_DIFFERENT = 8  # answers: a program that prints a constant does not play at all

Ask = Callable[[Iterable[Case]], list[Trial]]  # gives fewer runs when time is up
Rules = tuple[Rule, ...]


class Answers(NamedTuple):
    trials: list[Trial]
    rules: Rules = ()  # that they show to be broken

    @property
    def wrong(self) -> list[Trial]:
        return [trial for trial in self.trials if trial.verdict != "AC"]

    @property
    def are_right(self) -> bool:
        return len(self.trials) >= _FRESH and not self.wrong


class Findings(NamedTuple):
    bob: Answers  # on inputs with m = 0
    alice: Answers = Answers([])  # is asked about only if Bob is right

    @property
    def is_alice_wrong(self) -> bool:
        return len(self.alice.wrong) >= _FEWEST_WRONG


def broken_rules(ask: Ask, smallest: Case, earlier: list[Trial], dice: Dice) -> Findings:
    """The inputs that it has failed so far are asked again, with coins that show a play."""
    failed = [smallest, *(trial.case for trial in _finite(earlier) if trial.is_small)]
    known = [questions.with_large_coins(dice, case) for case in failed if can_play(case)]
    known = known[:: len(known) // _MOST_KNOWN + 1]
    undisturbed = [*_undisturbed(known[:1]), *(case._replace(budget=0) for case in known)]
    bob = ask([*undisturbed, *_for_bob(dice)])
    if Answers(bob).are_right:
        disturbed = [case for case in known if case.budget]
        alice = ask([*disturbed, *(questions.fresh(dice, True) for _ in range(_FRESH))])
        # A rare fault of Bob's could pass for one of Alice's, so he is asked about these too.
        shortest = sorted(Answers(alice).wrong, key=lambda trial: trial.case.horizon)[:3]
        bob += ask(_undisturbed(trial.case for trial in shortest))
        if Answers(bob).are_right:
            return Findings(Answers(bob), _settled(alice, ALICE, ask, dice))
    is_varied = len({trial.answer for trial in bob}) >= _FEWEST_DIFFERENT
    return Findings(_settled(bob, BOB, ask, dice) if is_varied else Answers(bob))


def _for_bob(dice: Dice) -> list[Case]:
    """A tie seldom matters by chance, so a third of these are chosen for that."""
    cases = (questions.fresh(dice, False) for _ in count())
    with_ties = (case for case in cases if len(Plays(case, [LARGER_D]).totals) > 1)
    return [*islice(with_ties, _FRESH // 3), *islice(cases, _FRESH - _FRESH // 3)]


def _undisturbed(cases: Iterable[Case]) -> list[Case]:
    return [each for case in cases for each in questions.from_each_moment(case)]


def _settled(trials: list[Trial], rules: Rules, ask: Ask, dice: Dice) -> Answers:
    """Ask more, to rule out what fits by chance. Only rules that are in every fit are named."""
    fits = _fits(trials, rules)
    for _ in range(_ROUNDS):
        if not fits or not (wrong := _finite(trials) or Answers(trials).wrong):
            break
        parents = (dice.pick(wrong) for _ in range(_POOL))
        pool = [(questions.similar(dice, trial.case), trial.answer) for trial in parents]
        trials = trials + ask(_most_telling(pool, fits))
        fits = _fits(trials, rules)
    if not fits or len(wrong := _finite(trials)) < _FEWEST_WRONG:
        return Answers(trials)
    if len(fits := _fewest(fits)) > 1:
        # To take an envelope early and to wait for it give the same total, until Alice disturbs.
        pool = [(each.case._replace(budget=m), each.answer) for each in wrong for m in (1, 2)]
        more = ask([*_most_telling(pool, fits), wrong[0].case._replace(budget=MOST_MOMENTS)])
        fits = [fit for fit in fits if _explains(fit, _finite(more))] or fits
    return Answers(trials, tuple(rule for rule in rules if all(rule in fit for fit in fits)))


def _finite(trials: list[Trial]) -> list[Trial]:
    """The wrong answers, the shortest input first. An infinity tells nothing of the play."""
    wrong = (trial for trial in trials if trial.verdict == "WA" and not is_infinity(trial))
    return sorted(wrong, key=lambda trial: len(trial.text))


def _explains(loosened: Rules, wrong: list[Trial]) -> bool:
    return all(trial.answer in _totals(trial.text, loosened) for trial in wrong)


def _fits(trials: list[Trial], rules: Rules) -> list[Rules]:
    """The sets that explain all and hold no smaller one that does, the smallest first."""
    wrong = _finite(trials)
    fits: list[Rules] = []
    for size in range(1, _MOST_TOGETHER + 1):
        if not fits or size <= len(fits[0]) + 1:
            new = [each for each in combinations(rules, size) if not _holds_one(each, fits)]
            fits += [each for each in new if _explains(each, wrong)]
    return [fit for fit in fits if not _holds_one(fit, [each for each in fits if each != fit])]


def _holds_one(wide: Rules, others: list[Rules]) -> bool:
    """To take the smaller d is one way to rank wrongly, and one way to be free too early."""
    held = {*wide, LARGER_D} if MOST_COINS in wide or BUSY in wide else {*wide}
    return any(held >= {*other} and len(other) <= len(wide) for other in others)


def _fewest(fits: list[Rules]) -> list[Rules]:
    return [fit for fit in fits if len(fit) == len(fits[0])]


def _most_telling(pool: list[tuple[Case, int | None]], fits: list[Rules]) -> list[Case]:
    """Each input comes with the answer to a similar one, which the program may well give again.

    Those are first on which that answer would rule out one of the smallest sets, and leave another.
    """

    def tells(case: Case, answer: int | None) -> bool:
        text = case.text()
        is_ruled_out = any(answer not in _totals(text, fit) for fit in _fewest(fits))
        return is_ruled_out and any(answer in _totals(text, fit) for fit in fits)

    playable = [each for each in pool if can_play(each[0])]
    telling = (case for case, answer in playable if len(fits) > 1 and tells(case, answer))
    return [*islice(telling, _ROUND - 2), *(case for case, _ in playable)][:_ROUND]


@lru_cache(maxsize=4096)
def _totals(text: bytes, loosened: Rules) -> set[float]:
    return Plays(Case.of(parse(text)), loosened).totals
