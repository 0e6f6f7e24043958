"""`explain --json`. All values are integers or our own words, which `%` writes quickly."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import chain, islice

from .._problem import Problem
from .._reasons import denials, rivals, waits
from .._results import Explanation, Playthrough

_PICKUP = '{"time": %d, "envelope": %d, "coins": %d, "busy_until": %d}'
_DENIAL = '{"first": %d, "last": %d, "envelope": %s, "outcome": "%s", "instead": %s}'
_RIVAL = '{"time": %d, "envelope": %d, "lost_on": "%s"}'
_BLOCK = 1000


def json_pieces(problem: Problem, best: Explanation, own: Playthrough | None) -> Iterator[str]:
    shown = own or best
    yield f'{{"coins": {shown.coins}, "disturbances": {list(shown.disturbances)}'
    yield from _list("collected", _PICKUP, shown.collected)
    yield f', "curve": {list(best.curve)}'
    if own:
        yield f', "optimum": {best.coins}, "gap": {own.coins - best.coins}'
    nulled = ([field or "null" for field in each] for each in denials(problem, shown))
    yield from _list("denials", _DENIAL, nulled)
    yield from _list("rivals", _RIVAL, rivals(problem, shown.collected))
    yield from _list("waits", '{"first": %d, "last": %d}', waits(problem, shown))
    yield "}\n"


def _list(key: str, form: str, items: Iterable[Iterable[object]]) -> Iterator[str]:
    yield f', "{key}": ['
    items, comma = iter(items), ""
    while block := list(islice(items, _BLOCK)):
        yield comma + ", ".join([form] * len(block)) % tuple(chain.from_iterable(block))
        comma = ", "
    yield "]"
