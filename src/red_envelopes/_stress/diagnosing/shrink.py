"""Smaller versions of a case: fewer envelopes, a shorter timeline, less budget, fewer coins."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise

from ..._cases.case import Case

_FEW = 12  # changes of single values are worth their runs only when few envelopes are left


def shrink(case: Case, fails: Callable[[Case], bool], is_over: Callable[[], bool]) -> Case:
    """Apply each change that leaves the case valid and failing, until none does or time is up."""
    tried: set[int] = set()

    def first_failing(candidates: Iterable[Case]) -> Case | None:
        size = _size(case)
        for candidate in candidates:
            if is_over():
                break
            key = hash((candidate.horizon, candidate.budget, *candidate.envelopes))
            if key not in tried and _is_valid(candidate) and _size(candidate) < size:
                tried.add(key)
                if fails(candidate):
                    return candidate
        return None

    previous = None
    while case != previous and case.envelopes:
        previous = case
        for reduction in _REDUCTIONS:
            while smaller := first_failing(reduction(case)):
                case = smaller
    return case


def _is_valid(case: Case) -> bool:
    in_order = all(1 <= s <= t <= d <= case.horizon and w >= 1 for s, t, d, w in case.envelopes)
    return in_order and case.budget >= 0 and bool(case.envelopes)


def _size(case: Case) -> tuple[int, ...]:
    return len(case.envelopes), case.horizon, case.budget, sum(map(sum, case.envelopes))


def _steps(most: int) -> Iterator[int]:
    """most, half of it, and so on down to 1: a bisection when applied repeatedly."""
    while most > 0:
        yield most
        most //= 2


def _fewer_envelopes(case: Case) -> Iterator[Case]:
    """Drop blocks in file order, and in time order. One that Alice had to block frees budget."""
    horizon, budget, envelopes = case
    for size in _steps((len(envelopes) + 1) // 2):
        if len(envelopes) > size * 4 * _FEW:  # leave time for the other reductions
            return
        for order in (envelopes, sorted(envelopes)):
            for start in range(0, len(envelopes), size):
                kept = order[:start] + order[start + size :]
                yield Case(horizon, budget, kept)
                if size == 1:
                    s, t, _, _ = order[start]
                    yield from (Case(horizon, budget - cost, kept) for cost in (1, t - s + 1))


def _smaller_budget(case: Case) -> Iterator[Case]:
    return (case._replace(budget=case.budget - step) for step in _steps(case.budget))


def _ranked(case: Case) -> Iterator[Case]:
    """Keep only the order of the moments, or of the coins."""
    horizon, budget, envelopes = case
    yield Case(max(d for _, _, d, _ in envelopes), budget, envelopes)
    at = {x: rank for rank, x in enumerate(sorted({x for each in envelopes for x in each[:3]}), 1)}
    yield Case(len(at), budget, [(at[s], at[t], at[d], w) for s, t, d, w in envelopes])
    yield Case(horizon, budget, [(s, t, d, 1) for s, t, d, _ in envelopes])
    worth = {w: rank for rank, w in enumerate(sorted({each[3] for each in envelopes}), 1)}
    yield Case(horizon, budget, [(s, t, d, worth[w]) for s, t, d, w in envelopes])


def _shorter_timeline(case: Case) -> Iterator[Case]:
    """Cut out moments that follow an event, alone or with as much budget."""
    horizon, budget, envelopes = case
    events = sorted({1, horizon, *(x for each in envelopes[:_FEW] for x in each[:3])})
    for before, after in pairwise(events):
        for cut in _steps(after - before):
            moved = {x: max(before, x - cut) if x > before else x for r in envelopes for x in r[:3]}
            shorter = [(moved[s], moved[t], moved[d], w) for s, t, d, w in envelopes]
            yield Case(horizon - cut, budget, shorter)
            yield Case(horizon - cut, budget - cut, shorter)


def _smaller_values(case: Case) -> Iterator[Case]:
    horizon, budget, envelopes = case
    for step in _steps(min(w for _, _, _, w in envelopes) - 1):
        yield Case(horizon, budget, [(s, t, d, w - step) for s, t, d, w in envelopes])
    if len(envelopes) > _FEW:
        return
    for at, (s, t, d, w) in enumerate(envelopes):
        edited = [
            *((s, t, d, w - step) for step in _steps(w - 1)),
            *((s, min(t, d - step), d - step, w) for step in _steps(d - s)),
            *((s, t - step, d, w) for step in _steps(t - s)),
        ]
        yield from (
            Case(horizon, budget, [*envelopes[:at], each, *envelopes[at + 1 :]]) for each in edited
        )


_REDUCTIONS = _fewer_envelopes, _ranked, _smaller_budget, _shorter_timeline, _smaller_values
