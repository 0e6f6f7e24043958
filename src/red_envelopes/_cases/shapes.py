"""Families of random inputs, shared by `generate`, `suite`, `stress` and the benchmark.

A shape draws one envelope from the dice, given n and a moment x that counts 1..n over the
envelopes. Its t and d are cut off at n afterwards.
"""

from collections.abc import Callable

from .._limits import CONTEST_BUDGET, CONTEST_COINS, CONTEST_ENVELOPES, CONTEST_HORIZON
from .case import Case, PlainEnvelope
from .dice import Dice

Shape = Callable[[Dice, int, int], PlainEnvelope]


def _mixed(dice: Dice, n: int, x: int) -> PlainEnvelope:
    """Windows and tails of every length; the longer an envelope, the less it can hold."""
    opens = dice.between(1, n)
    closes = opens + dice.up_to(n // 2)
    busy_until = closes + dice.up_to(min(n // 2, closes - opens + 3))
    return (
        opens,
        closes,
        busy_until,
        dice.between(1, 1 + (CONTEST_COINS - 1) // (closes - opens + 1)),
    )


def _uniform(dice: Dice, n: int, x: int) -> PlainEnvelope:
    """A few long envelopes hide the rest, so reading dominates."""
    opens, closes, busy_until = sorted(dice.between(1, n) for _ in range(3))
    return opens, closes, busy_until, dice.between(1, CONTEST_COINS)


def _points(dice: Dice, n: int, x: int) -> PlainEnvelope:
    """A decision at every moment, so the whole table is in play."""
    return x, x, x, dice.between(1, CONTEST_COINS)


def scattered(window: int, tail: int, least: int = 1, most: int = CONTEST_COINS) -> Shape:
    """Envelopes anywhere, with t - s up to `window`, d - t up to `tail`, and w in least..most."""

    def shape(dice: Dice, n: int, x: int) -> PlainEnvelope:
        opens = dice.between(1, n)
        closes = opens + dice.between(0, window)
        return opens, closes, closes + dice.between(0, tail), dice.between(least, most)

    return shape


def _expiring(dice: Dice, n: int, x: int) -> PlainEnvelope:
    """All open at once and the best closes first, so a heap stays full."""
    step = max(CONTEST_COINS // (n + 1), 1)
    return 1, x, x + dice.between(0, 3), CONTEST_COINS - x * step + dice.between(0, step - 1)


def _far(dice: Dice, n: int, x: int) -> PlainEnvelope:
    """n / 4 distinct long jumps are pending at once, the worst case for memory."""
    jump = 0 if x >= n // 2 else n // 2 if x % 2 else 1
    return x, x, x + jump, dice.between(1, CONTEST_COINS)


SHAPES: dict[str, Shape] = {
    "uniform": _uniform,
    "points": _points,
    "short": scattered(3, 5),
    "ties": scattered(6, 6, least=CONTEST_COINS - 1),
    "medium": scattered(40, 200),
    "expiring": _expiring,
    "far": _far,
    "mixed": _mixed,
}


def generate(
    shape: Shape,
    n: int = CONTEST_HORIZON,
    m: int = CONTEST_BUDGET,
    k: int = CONTEST_ENVELOPES,
    seed: int = 1,
) -> Case:
    dice = Dice(seed)
    drawn = (shape(dice, n, position % n + 1) for position in range(k))
    envelopes = [(s, min(t, n), min(d, n), w) for s, t, d, w in drawn]
    dice.shuffle(envelopes)
    return Case(n, m, envelopes)
