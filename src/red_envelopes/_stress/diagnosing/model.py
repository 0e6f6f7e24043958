"""The plain solution, with a place to put each known mistake."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from math import inf
from typing import NamedTuple

from ..._cases.case import Case

Costs = list[float]  # by budget
MOST_MODELLED = 16  # envelopes: past that, std::sort orders ties in a way that no model follows


class Model(NamedTuple):
    """Right by default."""

    misreadings: tuple[Callable[[Case], Case], ...] = ()  # it solves this input instead
    tie: int = 1  # -1 prefers the smaller d
    landing: Callable[[int, int], int] = lambda now, d: d + 1
    astray: float = 0  # the cost of a landing that is outside the table so far
    idle: Callable[[Costs], Costs] = lambda later: later  # when nothing is open
    better: Callable[[float, float], float] = min
    unspent: float = 0  # the cost of ending with budget left
    unfilled: float = inf  # the answer if the loop over budgets never runs
    start: int = 1
    cap: float = inf  # its infinity
    is_narrow: bool = False  # sums have 32 bits

    @property
    def errs_only_in_arithmetic(self) -> bool:
        return self._replace(cap=inf, is_narrow=False) == Model()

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
            later = table[now + 1]
            if offers := [(w, self.tie * d) for s, t, d, w in envelopes if s <= now <= t]:
                w, d = max(offers)
                taking = [w + cost for cost in table.get(self.landing(now, abs(d)), beyond)]
                table[now] = [taking[0], *map(self.better, taking[1:], later)]
            else:
                table[now] = self.idle(later)
        return table[min(self.start, n + 1)][m]


def together(models: Iterable[Model]) -> Model:
    """One model with the mistakes of all."""
    right = merged = Model()
    for model in models:
        misreadings = merged.misreadings + model.misreadings
        fields = model._asdict().items()
        wrong = {name: value for name, value in fields if value != getattr(right, name)}
        merged = merged._replace(**wrong)._replace(misreadings=misreadings)
    return merged
