"""Seeded randomness that is the same on every Python version."""

from collections.abc import Iterator, Sequence
from itertools import repeat, starmap
from math import floor
from operator import add, mul
from random import Random
from typing import TypeVar

_Item = TypeVar("_Item")
_ONE_DRAW = 2**40  # the widest span that a single float covers evenly


class Dice:
    """Built on `Random.random` alone, the one method whose sequence Python promises to keep."""

    def __init__(self, seed: int) -> None:
        self._random = Random(seed).random

    def between(self, least: int, most: int) -> int:
        span = most - least + 1
        if span <= _ONE_DRAW:
            return least + floor(self._random() * span)
        return (
            least + (self.between(0, _ONE_DRAW - 1) << 40 | self.between(0, _ONE_DRAW - 1)) % span
        )

    def rolls(self, least: int, most: int) -> Iterator[int]:
        """`between`, endlessly and several times as fast. Each is drawn only when it is taken."""
        if most - least >= _ONE_DRAW:
            return starmap(self.between, repeat((least, most)))
        rolls = self._below(repeat(float(most - least + 1)))
        return map(add, rolls, repeat(least)) if least else rolls

    def up_to(self, most: int) -> int:
        """0..most, with every order of magnitude as likely as the next."""
        return self.between(0, most >> floor(self._random() * (most.bit_length() + 1)))

    def pick(self, items: Sequence[_Item]) -> _Item:
        return items[self.between(0, len(items) - 1)]

    def shuffle(self, items: list[_Item]) -> None:
        sizes = range(len(items), 1, -1)
        for size, other in zip(sizes, self._below(iter(sizes))):
            items[size - 1], items[other] = items[other], items[size - 1]

    def _below(self, spans: Iterator[float]) -> Iterator[int]:
        return map(floor, map(mul, spans, starmap(self._random, repeat(()))))
