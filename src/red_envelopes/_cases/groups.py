"""Groups of cases, for partial credit. A case belongs to each group whose rule it meets."""

from __future__ import annotations

from collections.abc import Callable

from .._limits import CONTEST_COINS
from .._problem import parse
from .case import Case, is_small
from .fixed_cases import SAMPLES

ALL = "all"
STRICT = {"samples", ALL}  # these ask for the answer alone, and the others take the last number


def _has_small_total(case: Case) -> bool:
    """So an infinity of 10^9 will do, and the total can be added to it in 32 bits."""
    return sum(w for *_, w in case.envelopes) < CONTEST_COINS


def _has_no_ties(case: Case) -> bool:
    return len({w for *_, w in case.envelopes}) == len(case.envelopes)


# All but the last hold only small cases.
_RULES: dict[str, Callable[[Case], bool]] = {
    "samples": lambda case: case in SAMPLES.values(),
    "no ties": lambda case: _has_small_total(case) and _has_no_ties(case),
    "m = 0": lambda case: _has_small_total(case) and not case.budget,
    "small": _has_small_total,
    "large sums": lambda case: True,
}
GROUPS = *_RULES, ALL


def groups_of(text: bytes) -> set[str]:
    if not is_small(text):
        return {ALL}
    case = Case.of(parse(text))
    return {ALL, *(name for name, holds in _RULES.items() if holds(case))}
