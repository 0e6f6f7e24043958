"""All plays of a small input when some rules are loosened, and the totals that they reach."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from itertools import islice
from math import inf

from ..._cases.case import Case
from ..results import Move
from . import rules
from .rules import Rule

MOST_MOMENTS, _MOST_ENVELOPES = 13, 7  # past these, there can be too many plays
_MOST_COMPARED = 2000  # plays with one total, of which the plainest is shown
_State = tuple[int, int]  # a moment at which Bob is free, and the budget that is left
_LOST = MOST_MOMENTS + 2, 0  # a play that went back in time, and so never reaches its end


def can_play(case: Case) -> bool:
    n, m, envelopes = case
    return max(n, m) <= MOST_MOMENTS and 0 < len(envelopes) <= _MOST_ENVELOPES


class Plays:
    def __init__(self, case: Case, loosened: Collection[Rule]) -> None:
        self._case, self._loosened = case, {*loosened}
        if rules.MOST_COINS in loosened:  # who ignores the coins ignores ties too
            self._loosened.add(rules.LARGER_D)
        self._totals: dict[_State, set[float]] = {}

    @property
    def totals(self) -> set[float]:
        return self._totals_from((1, self._case.budget))

    def reaching(self, total: float) -> list[Move] | None:
        """Of the plays with this total that break a rule, one with the fewest faults."""
        if total not in self.totals:
            return None
        plays = self._plays((1, self._case.budget), total, self._loosened == {rules.BEST_PLAN})
        faulty = (play for play in islice(plays, _MOST_COMPARED) if _faults(play))
        return min(faulty, key=lambda play: (_faults(play), len(play)), default=None)

    def _totals_from(self, state: _State) -> set[float]:
        if state[0] > self._case.horizon:
            return {inf} if state == _LOST else {0}
        if state not in self._totals:
            taking: set[float] = set()
            disturbing: set[float] = set()
            for move, after in self._moves(state):
                reached = disturbing if move.is_disturbed else taking
                reached.update(move.coins + rest for rest in self._totals_from(after))
            totals = taking | disturbing
            if disturbing and rules.BEST_PLAN not in self._loosened:
                # She picks the lower of the two; but past her budget she need not disturb.
                most = min(max(taking), max(disturbing)) if state[1] else max(taking)
                totals = {total for total in totals if total <= most}
            self._totals[state] = totals
        return self._totals[state]

    def _plays(self, state: _State, total: float, may_err: bool) -> Iterator[list[Move]]:
        """If Alice `may_err`, her first wrong choice is a fault."""
        if state[0] > self._case.horizon:
            yield []
            return
        for move, after in sorted(self._moves(state), key=lambda step: len(step[0].faults)):
            if total - move.coins in (later := self._totals_from(after)):
                errs = may_err and move.coins + min(later) > min(self._totals_from(state))
                if errs:
                    advice = "keep this disturbance" if move.is_disturbed else "disturb here"
                    move = move._replace(faults=(f"Alice does better to {advice}",))
                for rest in self._plays(after, total - move.coins, may_err and not errs):
                    yield [move, *rest]

    def _moves(self, state: _State) -> Iterator[tuple[Move, _State]]:
        for move, broken, after in self._any_moves(state):
            if broken.keys() <= self._loosened:
                yield move._replace(faults=tuple(broken.values())), after

    def _any_moves(self, state: _State) -> Iterator[tuple[Move, dict[Rule, str], _State]]:
        """Each with the rules that it breaks and how, and with the state after it."""
        (now, budget), (n, m, envelopes) = state, self._case
        offers = [(w, d, at) for at, (s, t, d, w) in enumerate(envelopes, 1) if s <= now <= t]
        best_w, best_d, best = max(offers, default=(0, 0, 0))

        for number, (s, t, d, w) in enumerate(envelopes, 1):
            broken, takes = {}, f"Bob takes envelope {number}"
            if now < s:
                broken[rules.OPENS] = f"{takes}, which opens only at {s}"
            if now > t:
                broken[rules.CLOSES] = f"{takes}, which closed at {t}"
            if w < best_w:
                broken[rules.MOST_COINS] = f"{takes}, but envelope {best} has more coins"
            elif w == best_w and d < best_d:
                tie = f"envelope {best} has as many coins and a larger d"
                broken[rules.LARGER_D] = f"{takes}, but {tie}"
            # If d has passed, a program goes on, or reads an empty cell and so ends the play.
            for through in [d] if d >= now else [now, n]:
                yield Move(now, number, w, through), broken, (through + 1, budget)
            if d < now:  # and a table that is filled forwards keeps its infinity
                lost = f"{broken[rules.CLOSES]}; its d has passed too, so the play is lost"
                yield Move(now, number, w, d), broken | {rules.CLOSES: lost}, _LOST
            for through in range(now, d) if rules.BUSY in self._loosened else ():
                early = {rules.BUSY: f"Bob is free again at {through + 1}, but its d is {d}"}
                yield Move(now, number, w, through), broken | early, (through + 1, budget)

        idle = {rules.MUST_TAKE: f"Bob takes nothing, though envelope {best} is open"}
        yield Move(now), idle if offers else {}, (now + 1, budget)
        if budget:
            yield Move(now, is_disturbed=True), {}, (now + 1, budget - 1)
        elif offers:
            extra = {rules.BUDGET: f"Alice disturbs, though m is only {m}"}
            yield Move(now, is_disturbed=True), extra, (now + 1, 0)


def _faults(play: list[Move]) -> int:
    return sum(len(move.faults) for move in play)
