"""All plays of a small input when some of Bob's rules are loosened, and their totals."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterator
from math import inf

from ...._cases.case import Case
from ...results import Move
from .rules import BUSY, CLOSES, LARGER_D, MOST_COINS, MUST_TAKE, OPENS, Rule

_MOST_MOMENTS, _MOST_ENVELOPES = 13, 7  # past these, there can be too many plays
_Broken = dict[Rule, str]  # each rule that a move breaks, and how


def can_play(case: Case) -> bool:
    return case.horizon <= _MOST_MOMENTS and 0 < len(case.envelopes) <= _MOST_ENVELOPES


class Plays:
    def __init__(self, case: Case, loosened: Collection[Rule]) -> None:
        self._loosened = {*loosened}
        # Who ignores the coins ignores ties too.
        allowed = {*loosened, LARGER_D} if MOST_COINS in loosened else {*loosened}
        self._moves = {
            now: [(move, broken) for move, broken in _moves(case, now) if broken.keys() <= allowed]
            for now in range(case.horizon, 0, -1)
        }
        self._totals: dict[int, Counter[float]] = {}  # from each moment on
        for _ in range(case.budget + 1):
            fewer = self._totals
            self._totals = {case.horizon + 1: Counter([0]), case.horizon + 2: Counter([inf])}
            for now in self._moves:
                self._totals[now] = self._totals_from(now, fewer.get(now + 1))
        self.totals = self._totals[1]  # each with the number of plays that reach it

    def _totals_from(self, now: int, disturbing: Counter[float] | None) -> Counter[float]:
        taking: Counter[float] = Counter()
        for move, _ in self._moves[now]:
            for rest, plays in self._totals[move.through + 1].items():
                taking[move.coins + rest] += plays
        if not disturbing:
            return taking
        most = min(max(taking), max(disturbing))  # Alice picks the lower of the two
        return Counter({total: n for total, n in (taking + disturbing).items() if total <= most})

    def only_play(self, total: int) -> list[Move] | None:
        """With m = 0: if just one play has this total, and it breaks only the named rules."""
        if self.totals[total] != 1:
            return None
        play, now = [], 1
        while now in self._moves:
            move, broken = next(
                (move, broken)
                for move, broken in self._moves[now]
                if total - move.coins in self._totals[move.through + 1]
            )
            if broken.keys() - self._loosened:
                return None
            play.append(move._replace(faults=tuple(broken.values())))
            now, total = move.through + 1, total - move.coins
        return play


def _moves(case: Case, now: int) -> Iterator[tuple[Move, _Broken]]:
    n, _, envelopes = case
    offers = [(w, d, at) for at, (s, t, d, w) in enumerate(envelopes, 1) if s <= now <= t]
    best_w, best_d, best = max(offers, default=(0, 0, 0))

    for number, (s, t, d, w) in enumerate(envelopes, 1):
        broken, takes = {}, f"Bob takes envelope {number}"
        if now < s:
            broken[OPENS] = f"{takes}, which opens only at {s}"
        if now > t:
            broken[CLOSES] = f"{takes}, which closed at {t}"
        if w < best_w:
            broken[MOST_COINS] = f"{takes}, but envelope {best} has more coins"
        elif w == best_w and d < best_d:
            broken[LARGER_D] = f"{takes}, but envelope {best} has as many coins and a larger d"
        # If d has passed, a program goes on, or ends the play, or loses it and keeps its infinity.
        for through in {d} if d >= now else {now, n, n + 1}:
            yield Move(now, through, number, w), broken
        for through in range(now, d):
            early = {BUSY: f"Bob is free again at {through + 1}, but its d is {d}"}
            yield Move(now, through, number, w), broken | early

    idle = {MUST_TAKE: f"Bob takes nothing, though envelope {best} is open"}
    yield Move(now, now), idle if offers else {}
