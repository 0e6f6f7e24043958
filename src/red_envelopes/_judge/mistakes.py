"""Known mistakes, and the smallest set of them that explains what a program printed."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import combinations, product
from math import inf
from typing import Any, NamedTuple

from .._cases.case import Case
from .._problem import numbers_of, parse
from .trial import Trial

_Costs = list[float]  # by budget
_Variant = dict[str, Any]  # arguments of `_matches`, or an edit of the case
_MOST_AT_ONCE = 3
_FEWEST_ANSWERS = 8  # different ones: several mistakes together can explain a constant
MOST_MODELLED = 16  # envelopes: past that, std::sort orders ties in a way that no model follows
NARROW = "a sum or the print format has 32 bits. The answer can reach 10^14."
_CAPPED = "its infinity, {cap}, is too small. The answer can reach 10^14."


class _Answer(NamedTuple):
    printed: float
    expected: int
    budget: int
    all_coins: int
    case: Case | None  # if it is small enough for `_solve`


def known_mistakes(trials: Iterable[Trial]) -> tuple[list[str], int]:
    """The mistakes, if just one smallest set fits, and how many answers they were checked on."""
    answers = [_answer(trial) for trial in trials if trial.verdict in ("AC", "WA")]
    if len({each.printed for each in answers}) < _FEWEST_ANSWERS:
        return [], 0
    answers.sort(key=lambda each: (each.printed == each.expected, each.all_coins))
    small = [each for each in answers if each.case]

    mistakes = dict(_MISTAKES)
    cap = max((each.printed for each in answers if not each.budget), default=0)
    if len({each.expected for each in answers if each.printed == cap < each.expected}) > 1:
        mistakes[_CAPPED.format(cap=cap)] = [{"cap": cap}]
    for size in range(1, _MOST_AT_ONCE + 1):
        fitting = {}
        for names in combinations(mistakes, size):
            for variants in product(*(mistakes[name] for name in names)):
                is_arithmetic = all(each.keys() <= {"cap", "narrow"} for each in variants)
                checked = answers if is_arithmetic else small
                shows = checked and checked[0].printed != checked[0].expected
                if shows and all(_matches(each, variants) for each in checked):
                    fitting[names] = len(checked)
        if any(_CAPPED.format(cap=cap) in names for names in fitting):  # the closer fit of the two
            fitting = {names: count for names, count in fitting.items() if NARROW not in names}
        if fitting:
            names, count = fitting.popitem()
            return ([], 0) if fitting else (list(names), count)
    return [], 0


def _answer(trial: Trial) -> _Answer:
    word, numbers = b" ".join(trial.words), numbers_of(parse(trial.text))
    is_huge = re.fullmatch(rb"(?i)inf(inity)?|[0-9.]+e\+?(1[5-9]|[2-9][0-9]+)", word)
    printed = int(word) if re.fullmatch(rb"-?[0-9]{1,30}", word) else inf if is_huge else -inf
    is_small = max(numbers[:2]) < 100 and numbers[2] <= MOST_MODELLED
    case = trial.case if is_small else None
    return _Answer(printed, trial.expected, numbers[1], sum(numbers[6::4]), case)


def _matches(answer: _Answer, variants: Sequence[_Variant]) -> bool:
    """Could a solution with these mistakes have printed this?"""
    printed, expected, budget, all_coins, case = answer
    options = {key: value for each in variants for key, value in each.items() if key != "edit"}
    cap, narrow = options.pop("cap", inf), options.pop("narrow", False)
    result: float = expected
    if case:
        for each in variants:
            case = each.get("edit", lambda same: same)(case)
        result = _solve(case, **options)
    if result == inf:
        return printed == -1 or printed > max(expected, 10**9 - 1) or printed >= cap
    if narrow and all_coins >= 2**31:
        return -(2**31) <= printed < 2**32
    # A table adds coins to its infinity, but only on the way to a smaller budget.
    return min(result, cap) <= printed <= (result if budget else min(result, cap))


def _solve(
    case: Case,
    tie: int = 1,
    landing: Callable[[int, int], int] = lambda now, d: d + 1,
    astray: float = 0,  # the cost of a landing that is outside the table so far
    idle: Callable[[_Costs], _Costs] = lambda later: later,
    better: Callable[[float, float], float] = min,
    unspent: float = 0,
    start: int = 1,
) -> float:
    """The plain table, right by default, with a place to put each mistake."""
    n, m, envelopes = case
    table: dict[int, _Costs] = {n + 1: [0] + [unspent] * m}
    beyond = [astray + cost for cost in table[n + 1]]
    for now in range(n, 0, -1):
        later = table[now + 1]
        if offers := [(w, tie * d) for s, t, d, w in envelopes if s <= now <= t]:
            w, d = max(offers)
            taking = [w + cost for cost in table.get(landing(now, abs(d)), beyond)]
            table[now] = [taking[0], *map(better, taking[1:], later)]
        else:
            table[now] = idle(later)
    return table[min(start, n + 1)][m]


def _one_slot(case: Case, order: Callable[..., Any]) -> Case:
    """An array by s, which keeps the last envelope in this order."""
    return case._replace(envelopes=[*{each[0]: each for each in order(case.envelopes)}.values()])


def _one_step(case: Case, fields: int, catches_up: bool) -> Case:
    """A pointer into the sorted envelopes, moved by `if` where `while` was needed."""
    seen, now = [], 0
    for s, t, d, w in sorted(case.envelopes, key=lambda each: each[:fields]):
        if s <= now and not catches_up:
            break
        now = max(s, now + 1)
        seen.append((now, t, d, w))
    return case._replace(envelopes=seen)


def _in_a_set(case: Case, lag: int) -> Case:
    """An envelope that closes erases its twins; with lag 1, also one that opens right after."""

    def erased(s: int, d: int, w: int) -> int:
        return min((e[1] for e in case.envelopes if e[2:] == (d, w) and e[1] >= s - lag), default=0)

    return case._replace(envelopes=[(s, erased(s, d, w), d, w) for s, _, d, w in case.envelopes])


def _moved(opens: int = 0, closes: int = 0, horizon: int = 0, budget: int = 0) -> list[_Variant]:
    def edit(case: Case) -> Case:
        envelopes = [(s + opens, t + closes, d, w) for s, t, d, w in case.envelopes]
        return Case(case.horizon + horizon, max(case.budget + budget, 0), envelopes)

    return [{"edit": edit}]


_ORDERS = list, reversed, partial(sorted, key=lambda each: (each[3], each[2]))
_MISTAKES: dict[str, list[_Variant]] = {
    "a tie on w goes to the smaller d. Bob takes the larger d.": [{"tie": -1}],
    "only one envelope opens per moment. Several can have the same s.": [
        *({"edit": partial(_one_slot, order=order)} for order in _ORDERS),
        *(
            {"edit": partial(_one_step, fields=f, catches_up=c)}
            for f, c in product((1, 4), (False, True))
        ),
    ],
    "an envelope opens a moment early. Bob can take it from s.": _moved(opens=-1),
    "an envelope opens a moment late. Bob can take it at s itself.": _moved(opens=1),
    "an envelope closes a moment early. Bob can take it at t itself.": _moved(closes=-1),
    "an envelope closes a moment late. It is gone at t + 1.": _moved(closes=1),
    "envelopes with equal w and d share one entry in a set. Use a multiset or a heap.": [
        {"edit": partial(_in_a_set, lag=lag)} for lag in (0, 1)
    ],
    "Bob is free a moment early. He is busy through d, and free at d + 1.": [
        {"landing": lambda now, d: max(d, now + 1)},
        *({"landing": lambda now, d: d, "astray": cost} for cost in (0, inf)),
    ],
    "Bob is free a moment late. He can take an envelope at d + 1.": [
        {"landing": lambda now, d: d + 2, "astray": cost} for cost in (0, inf)
    ],
    "d is read as a duration. It is a moment: Bob is free again at d + 1.": [
        {"landing": lambda now, d: now + d},
        {"landing": lambda now, d: now + d + 1},
    ],
    "nothing is taken at the first moment. Time starts at 1.": [{"start": 2}],
    "nothing is taken at the last moment. Time runs through n itself.": _moved(horizon=-1),
    "Alice has one disturbance too few. Budgets run from 0 through m.": _moved(budget=-1),
    "Alice has one disturbance too many. Budgets run from 0 through m.": _moved(budget=1),
    "all m disturbances must be spent. Alice may use fewer.": [
        {"unspent": inf},
        {"unspent": inf, "idle": lambda later: [later[0], *map(min, later[1:], later)]},
    ],
    "an empty moment costs a disturbance, or ends the walk. Bob just waits, at no cost.": [
        {"idle": lambda later: [0] * len(later)},
        {"idle": lambda later: [inf] * len(later)},
        {"idle": lambda later: [inf, *later[:-1]]},
        {"idle": lambda later: [0, *later[:-1]]},
        {"idle": lambda later: [later[0], *later[:-1]]},
    ],
    "the maximum is taken, or Bob is free to skip. He must take; Alice seeks the minimum.": [
        {"better": max},
        {"better": max, "edit": lambda case: case._replace(budget=case.horizon)},
    ],
    NARROW: [{"narrow": True}],
}
