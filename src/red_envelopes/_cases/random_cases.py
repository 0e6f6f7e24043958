"""Random cases inside the contest's limits, for `stress`."""

from __future__ import annotations

from .._limits import CONTEST_BUDGET, CONTEST_COINS
from .case import Case
from .dice import Dice
from .fixed_cases import Maker, drawn
from .shapes import SHAPES, generate, scattered

_COIN_RANGES = [(1, 1), (1, 2), (1, 3), (1, 3), (1, 9), (1, 100), (1, CONTEST_COINS)]
_COIN_RANGES += [(CONTEST_COINS - 2, CONTEST_COINS)]


def small_case(dice: Dice, size: int) -> Case:
    """At most `size` envelopes. Short windows and few coin values, so that ties abound."""
    k = dice.between((size + 1) // 2, size)
    n = dice.between(1 + k // 4, 2 * k + 2)
    m = dice.between(0, min(n // dice.pick([1, 3, 3, 8]) + 1, CONTEST_BUDGET))
    shape = scattered(dice.pick([0, 1, 2, 4, 9]), dice.pick([0, 1, 2, 5]), *dice.pick(_COIN_RANGES))
    return generate(shape, n, m, k, _seed(dice))


def full_size_case(dice: Dice) -> Maker:
    fresh = scattered(dice.up_to(300), dice.up_to(30), *dice.pick(_COIN_RANGES))
    return drawn(dice.pick([fresh, SHAPES["mixed"], fresh]), seed=_seed(dice))


def _seed(dice: Dice) -> int:
    return dice.between(0, 2**32)
