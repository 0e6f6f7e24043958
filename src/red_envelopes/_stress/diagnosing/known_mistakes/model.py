"""The plain solution, with a place to put each known mistake."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from math import inf
from typing import NamedTuple

from ...._cases.case import Case

Costs = list[float]  # by budget
MOST_MODELLED = 16  # envelopes: past that, std::sort orders ties in a way that no model follows


def same(costs: Costs) -> Costs:
    return costs


class Model(NamedTuple):
    """Right by default. From moment `now` with budget j, it takes the `better` of:

    - Bob's move: w + take(table[landing])[j], or idle(table[now + 1])[j] if nothing is open
    - a disturbance: table[disturbed][j - price]
    """

    misreadings: tuple[Callable[[Case], Case], ...] = ()  # it solves this input instead
    tie: int = 1  # -1 prefers the smaller d
    landing: Callable[[int, int], int] = lambda now, d: d + 1
    take: Callable[[Costs], Costs] = same
    idle: Callable[[Costs], Costs] = same
    disturbed: Callable[[int, int], int] = lambda now, landing: now + 1
    price: int = 1  # of a disturbance, in budget
    disturbs_when_idle: bool = False  # which gains Alice nothing if the rest is right
    pays_when_disturbed: bool = False  # Bob gets the coins all the same
    better: Callable[[float, float], float] = min
    astray: float = 0  # the cost of a moment that is outside the table so far
    unspent: float = 0  # the cost of ending with budget left
    unfilled: float = inf  # the answer if the loop over budgets never runs
    start: int = 1
    cap: float = inf  # its infinity
    is_narrow: bool = False  # sums have 32 bits

    @property
    def errs_only_in_arithmetic(self) -> bool:
        """Then its answer follows from the right one, and it needs no table."""
        return self._replace(cap=_RIGHT.cap, is_narrow=False) == _RIGHT

    def solve(self, case: Case) -> float:
        """With exact arithmetic."""
        for misread in self.misreadings:
            case = misread(case)
        n, m, envelopes = case
        if m < 0:
            return self.unfilled
        table: dict[int, Costs] = {n + 1: [0] + [self.unspent] * m}
        beyond = [self.astray + cost for cost in table[n + 1]]
        for now in range(n, 0, -1):
            w, landing = 0, now + 1
            if offers := [(w, self.tie * d) for s, t, d, w in envelopes if s <= now <= t]:
                w, d = max(offers)
                landing = self.landing(now, abs(d))
                table[now] = [w + cost for cost in self.take(table.get(landing, beyond))]
            else:
                table[now] = self.idle(table[landing])
            if m and (offers or self.disturbs_when_idle):
                after = table.get(self.disturbed(now, landing), beyond)
                table[now] = self._with_alice(table[now], after, w * self.pays_when_disturbed)
        return table[min(self.start, n + 1)][m]

    def _with_alice(self, moving: Costs, after: Costs, coins: int) -> Costs:
        needed = max(self.price, 1)  # with no budget at all, even a free disturbance is not tried
        disturbing = (coins + cost for cost in after[needed - self.price :])
        return [*moving[:needed], *map(self.better, moving[needed:], disturbing)]


_RIGHT = Model()


def together(models: Iterable[Model]) -> Model:
    """One with the faults of all. Where two have the same field wrong, the later counts."""
    fields: Sequence[object] = _RIGHT
    misreadings: tuple[Callable[[Case], Case], ...] = ()
    for model in models:
        fields = [old if new == right else new for right, old, new in zip(_RIGHT, fields, model)]
        misreadings += model.misreadings
    return Model._make([misreadings, *fields[1:]])
