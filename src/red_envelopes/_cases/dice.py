"""Seeded randomness that is the same on every Python version."""

from collections.abc import Sequence
from random import Random
from typing import TypeVar

_Item = TypeVar("_Item")


class Dice:
    """Built on `Random.random` alone, the one method whose sequence Python promises to keep."""

    def __init__(self, seed: int) -> None:
        self._random = Random(seed).random

    def between(self, least: int, most: int) -> int:
        span = most - least + 1
        if span <= 2**40:
            return least + int(self._random() * span)
        return least + (self.between(0, 2**40 - 1) << 40 | self.between(0, 2**40 - 1)) % span

    def up_to(self, most: int) -> int:
        """0..most, with every order of magnitude as likely as the next."""
        return self.between(0, most >> self.between(0, most.bit_length()))

    def pick(self, items: Sequence[_Item]) -> _Item:
        return items[self.between(0, len(items) - 1)]

    def shuffle(self, items: list[_Item]) -> None:
        for last in range(len(items) - 1, 0, -1):
            other = self.between(0, last)
            items[last], items[other] = items[other], items[last]
