"""The smallest set of known mistakes that explains what a program printed."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, product
from math import inf
from typing import NamedTuple

from ...._cases.case import Case
from ...._problem import numbers_of, parse
from ...running.trial import Trial
from ..infinity import is_infinity
from ..topics import Topic
from .mistakes import MISTAKES, TERMS, Mistake, small_infinity
from .model import MOST_MODELLED, Model, together

_MOST_TOGETHER = 3
_FEWEST_DIFFERENT = 8  # answers: several mistakes together can explain a constant
_OF_NUMBERS = "infinity", "width"
_SMALLEST_INFINITY = 100  # a lower cap would let nearly any answer fit

_Combination = Sequence[Model]  # one of each mistake


class Fit(NamedTuple):
    mistakes: Sequence[Mistake]
    answers: int  # how many it was checked on
    witnesses: list[Case | None]  # for each mistake, an input that fails by it alone

    @property
    def topics(self) -> list[Topic]:
        return [mistake.topic for mistake in self.mistakes]


class _Answer(NamedTuple):
    printed: float
    expected: int
    budget: int
    all_coins: int
    case: Case | None  # if it is small enough for a model to solve

    @property
    def is_right(self) -> bool:
        return self.printed == self.expected


def known_mistakes(answered: Iterable[Trial]) -> Fit | None:
    """Nothing, unless just one smallest set fits."""
    answers = [_answer(trial) for trial in answered]
    if len({each.printed for each in answers}) < _FEWEST_DIFFERENT:
        return None
    # The wrong ones first, as they rule out most models at once.
    answers.sort(key=lambda each: (each.is_right, each.all_coins))
    too_small = _small_infinity(answers)
    for size in range(1, _MOST_TOGETHER + 1):
        fits = _fits(MISTAKES + too_small, size, answers)
        if any("infinity" in fit.topics for fit in fits):  # the closer fit of the two
            fits = [fit for fit in fits if "width" not in fit.topics]
        if fits:
            return fits[0] if len(fits) == 1 else None
    return None


def _answer(trial: Trial) -> _Answer:
    numbers = numbers_of(parse(trial.text))
    n, m, k = numbers[:3]
    case = trial.case if max(n, m) < 100 and k <= MOST_MODELLED else None
    return _Answer(_number(trial), trial.expected, m, sum(numbers[6::4]), case)


def _number(trial: Trial) -> float:
    if trial.answer is not None:
        return trial.answer
    return inf if is_infinity(trial) else -inf


def _small_infinity(answers: list[_Answer]) -> list[Mistake]:
    """One more mistake to try, if different answers were cut to the same largest one."""
    cap = max((each.printed for each in answers if not each.budget), default=0)
    cut = {each.expected for each in answers if each.printed == cap < each.expected}
    if len(cut) <= 1 or cap < _SMALLEST_INFINITY:
        return []
    return [small_infinity(cap)]


def _combined(mistakes: list[Mistake], size: int) -> Iterator[tuple[list[Mistake], _Combination]]:
    """Each set of mistakes, with each choice of one model for each."""
    for chosen in map(list, combinations(mistakes, size)):
        # With a second fault of Alice's, a wrong term can stand in for nearly any other.
        of_alice = [each for each in chosen if not each.rules and each.topic not in _OF_NUMBERS]
        if len(of_alice) <= 1 or not any(mistake in TERMS for mistake in of_alice):
            yield from ((chosen, each) for each in product(*(one.models for one in chosen)))


def _fits(mistakes: list[Mistake], size: int, answers: list[_Answer]) -> list[Fit]:
    small = [each for each in answers if each.case]
    fits: list[Fit] = []
    for chosen, combination in _combined(mistakes, size):
        model = together(combination)
        compared = answers if model.errs_only_in_arithmetic else small
        is_new = not fits or fits[-1].mistakes != chosen
        has_wrong = compared and not compared[0].is_right
        if is_new and has_wrong and all(_could_print(model, each) for each in compared):
            fits.append(Fit(chosen, len(compared), [*_witnesses(combination, small)]))
    return fits


def _witnesses(combination: _Combination, answers: list[_Answer]) -> Iterator[Case | None]:
    wrong = [(each.case, each.expected) for each in answers if each.case and not each.is_right]
    for repaired in combination:
        rest = together(each for each in combination if each is not repaired)
        yield next((case for case, expected in wrong if rest.solve(case) == expected), None)


def _could_print(model: Model, answer: _Answer) -> bool:
    printed, expected, budget, all_coins, case = answer
    result = model.solve(case) if case else expected
    if result == inf:
        return printed == -1 or printed > max(expected, 10**9 - 1) or printed >= model.cap
    if model.is_narrow and all_coins >= 2**31:
        return -(2**31) <= printed < 2**32
    # A table adds coins to its infinity, but only on the way to a smaller budget.
    capped = min(result, model.cap)
    return capped <= printed <= (result if budget else capped)
