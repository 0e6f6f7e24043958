"""Seeded randomness that is the same on every Python version."""

from array import array
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import repeat, starmap
from math import floor
from operator import add, mul
from random import Random
from typing import Any, TypeVar

_Item = TypeVar("_Item")
_ONE_DRAW = 2**40  # the widest span that a single float covers evenly


class Dice:
    """Built on `Random.random` alone, the one method whose sequence Python promises to keep."""

    def __init__(self, seed: int) -> None:
        self._source = Random(seed)
        self.fraction = self._source.random  # from 0 up to 1

    def between(self, least: int, most: int) -> int:
        span = most - least + 1
        if span <= _ONE_DRAW:
            return least + floor(self.fraction() * span)
        return (
            least + (self.between(0, _ONE_DRAW - 1) << 40 | self.between(0, _ONE_DRAW - 1)) % span
        )

    def rolls(self, least: int, most: int) -> Iterator[int]:
        """`between`, endlessly and several times as fast. Each is drawn only when it is taken."""
        if most - least >= _ONE_DRAW:
            return starmap(self.between, repeat((least, most)))
        rolls = _below(repeat(float(most - least + 1)), self._source)
        return map(add, rolls, repeat(least)) if least else rolls

    def up_to(self, most: int) -> int:
        """0..most, with every order of magnitude as likely as the next."""
        most >>= floor(self.fraction() * (most.bit_length() + 1))
        return floor(self.fraction() * (most + 1)) if most < _ONE_DRAW else self.between(0, most)

    def pick(self, items: Sequence[_Item]) -> _Item:
        return items[self.between(0, len(items) - 1)]

    def shuffled(self, items: Sequence[_Item]) -> list[_Item]:
        """As the last use of these dice."""
        return [items[at] for at in _order(self._source.getstate(), len(items))]


@lru_cache(maxsize=4)
def _order(state: tuple[Any, ...], count: int) -> Sequence[int]:
    """Many large cases have one seed and as many draws, and so one order."""
    (source := Random()).setstate(state)
    order, sizes = array("i", range(count)), range(count, 1, -1)
    for last, other in zip(range(count - 1, 0, -1), _below(sizes, source)):
        order[last], order[other] = order[other], order[last]
    return order


def _below(spans: Iterable[float], source: Random) -> Iterator[int]:
    return map(floor, map(mul, spans, starmap(source.random, repeat(()))))
