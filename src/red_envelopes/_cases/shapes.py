"""Families of random inputs, shared by `generate`, `suite`, `stress` and the benchmark.

A shape draws envelopes from the dice without end, given n. Their t and d are cut off at n
afterwards. The order of the draws fixes the bytes that users get, so it must not change.
"""

from collections.abc import Callable, Iterator
from itertools import chain, islice, repeat
from math import floor

from .._limits import CONTEST_BUDGET, CONTEST_COINS, CONTEST_ENVELOPES, CONTEST_HORIZON
from .case import ENVELOPE_LINE, Case, PlainEnvelope, header_text
from .dice import Dice

_Envelopes = Iterator[PlainEnvelope]
Shape = Callable[[Dice, int], _Envelopes]


def _moments(n: int) -> Iterator[int]:
    return chain.from_iterable(repeat(range(1, n + 1)))


def _mixed(dice: Dice, n: int) -> _Envelopes:
    """Windows and tails of every length; the longer an envelope, the less it can hold."""
    for s in dice.rolls(1, n):
        window = dice.up_to(n // 2)
        d = s + window + dice.up_to(min(n // 2, window + 3))
        yield s, s + window, d, dice.between(1, 1 + (CONTEST_COINS - 1) // (window + 1))


def _uniform(dice: Dice, n: int) -> _Envelopes:
    """A few long envelopes hide the rest, so reading dominates."""
    triples = zip(*[dice.rolls(1, n)] * 3)
    for (s, t, d), w in zip(map(sorted, triples), dice.rolls(1, CONTEST_COINS)):
        yield s, t, d, w


def _points(dice: Dice, n: int) -> _Envelopes:
    """A decision at every moment, so the whole table is in play."""
    return zip(_moments(n), _moments(n), _moments(n), dice.rolls(1, CONTEST_COINS))


def scattered(window: int, tail: int, least: int = 1, most: int = CONTEST_COINS) -> Shape:
    """Envelopes anywhere, with t - s up to `window`, d - t up to `tail`, and w in least..most."""

    def shape(dice: Dice, n: int) -> _Envelopes:
        # As `between`, written out: most of the time for the large cases is spent here.
        fraction = dice.fraction
        windows, tails, coins = window + 1.0, tail + 1.0, most - least + 1.0
        for s in dice.rolls(1, n):
            t = s + floor(fraction() * windows)
            yield s, t, t + floor(fraction() * tails), least + floor(fraction() * coins)

    return shape


def _expiring(dice: Dice, n: int) -> _Envelopes:
    """All open at once and the best closes first, so a heap stays full."""
    step = max(CONTEST_COINS // (n + 1), 1)
    for x, tail, extra in zip(_moments(n), dice.rolls(0, 3), dice.rolls(0, step - 1)):
        yield 1, x, x + tail, CONTEST_COINS - x * step + extra


def _far(dice: Dice, n: int) -> _Envelopes:
    """n / 4 distinct long jumps are pending at once."""
    for x, w in zip(_moments(n), dice.rolls(1, CONTEST_COINS)):
        yield x, x, x + (0 if x >= n // 2 else n // 2 if x % 2 else 1), w


def _falling(dice: Dice, n: int) -> _Envelopes:
    """Every disturbance pays, so no two rows of the table are alike."""
    step = 9 * CONTEST_COINS // 10 // n
    return ((x, x, x, CONTEST_COINS - x * step) for x in _moments(n))


def _fan(dice: Dice, n: int) -> _Envelopes:
    """As `falling`, with n / 2 unlike rows pending: as many as n allows."""
    for x, _, _, w in _falling(dice, n):
        yield x, x, x + (0 if x >= n // 2 else 199 if x % 200 == 1 else n // 2), w


def _tangle(dice: Dice, n: int) -> _Envelopes:
    """As `fan`, with the pending rows read in no order, and windows of every length."""
    for _, t, d, w in _fan(dice, n):
        is_far = d - t == n // 2 > 0
        yield t - dice.up_to(t - 1), t, n - t * 7919 % (n // 2) if is_far else d, w


SHAPES: dict[str, Shape] = {
    "uniform": _uniform,
    "points": _points,
    "short": scattered(3, 5),
    "ties": scattered(6, 6, least=CONTEST_COINS - 1),
    "medium": scattered(40, 200),
    "expiring": _expiring,
    "far": _far,
    "mixed": _mixed,
    "falling": _falling,
    "fan": _fan,
    "tangle": _tangle,
}


def generate(
    shape: Shape,
    n: int = CONTEST_HORIZON,
    m: int = CONTEST_BUDGET,
    k: int = CONTEST_ENVELOPES,
    seed: int = 1,
) -> Case:
    dice = Dice(seed)
    return Case(n, m, dice.shuffled([*draw(shape, dice, n, k)]))


def generate_lines(shape: Shape, n: int, m: int, k: int, seed: int) -> list[bytes]:
    """The text of `generate`, in less time and a fifth of the memory."""
    dice = Dice(seed)
    lines = dice.shuffled([ENVELOPE_LINE % each for each in draw(shape, dice, n, k)])
    lines.insert(0, header_text(n, m, k))
    return lines


def draw(shape: Shape, dice: Dice, n: int, k: int) -> _Envelopes:
    for each in islice(shape(dice, n), k):
        yield each if each[2] <= n else (each[0], min(each[1], n), n, each[3])
