"""`explain --json`. All values are integers, which `%` writes more quickly than `json`."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain

from .._results import Explanation, Playthrough

_PICKUP = '{"time": %d, "envelope": %d, "coins": %d, "busy_until": %d}'
_BLOCK = 1000


def json_pieces(best: Explanation, own: Playthrough | None) -> Iterator[str]:
    shown = own or best
    yield f'{{"coins": {shown.coins}, "disturbances": {list(shown.disturbances)}, "collected": ['
    for start in range(0, len(shown.collected), _BLOCK):
        block = shown.collected[start : start + _BLOCK]
        pickups = ", ".join([_PICKUP] * len(block)) % tuple(chain.from_iterable(block))
        yield f", {pickups}" if start else pickups
    yield f'], "curve": {list(best.curve)}'
    if own:
        yield f', "optimum": {best.coins}, "gap": {own.coins - best.coins}'
    yield "}\n"
