"""The cases that `suite` writes and `stress` always runs.

Names and order become the suite's file names, so a new case goes after all others.
"""

from __future__ import annotations

from collections.abc import Callable

from .._limits import CONTEST_BUDGET as M
from .._limits import CONTEST_COINS as W
from .._limits import CONTEST_ENVELOPES as K
from .._limits import CONTEST_HORIZON as N
from .case import Case, NamedInput, PlainEnvelope
from .dice import Dice
from .shapes import SHAPES, Shape, draw, generate_lines, scattered

SAMPLES = {
    "sample-one": Case(5, 0, [(1, 3, 4, 5), (2, 5, 5, 8)]),
    "sample-two": Case(
        10, 1, [(1, 1, 2, 4), (2, 2, 6, 2), (3, 3, 3, 3), (4, 4, 4, 5), (5, 5, 5, 7), (6, 6, 6, 9)]
    ),
    "sample-three": Case(
        12,
        2,
        [(1, 5, 5, 4), (4, 6, 6, 2), (3, 8, 8, 3), (2, 9, 9, 5), (6, 10, 10, 7), (8, 12, 12, 9)],
    ),
}


def _in_turn(budget: int, coins: list[int]) -> Case:
    return Case(len(coins), budget, [(x, x, x, w) for x, w in enumerate(coins, 1)])


EDGES = {
    "smallest": _in_turn(0, [1]),
    "budget-left-over": _in_turn(3, [2]),
    "empty-moments": Case(3, 0, [(3, 3, 3, 7)]),
    "waiting-costs-no-budget": Case(5, 1, [(2, 2, 2, 3), (4, 4, 4, 7)]),
    "tie-goes-to-larger-d": Case(5, 0, [(2, 5, 5, 1), (2, 2, 4, 1)]),
    "tie-ignores-t": Case(4, 0, [(1, 2, 2, 5), (1, 1, 3, 5), (1, 2, 2, 5), (3, 3, 4, 1)]),
    "equal-envelopes": Case(4, 1, [(2, 2, 4, 2), (2, 4, 4, 2)]),
    "same-opening": Case(1, 0, [(1, 1, 1, 1), (1, 1, 1, 2), (1, 1, 1, 1)]),
    "d-is-a-moment": Case(4, 0, [(3, 4, 4, 1), (2, 3, 3, 1)]),
    "free-just-in-time": Case(4, 0, [(1, 1, 2, 1), (2, 3, 4, 5)]),
    "free-just-too-late": Case(4, 0, [(1, 1, 2, 1), (2, 2, 4, 5)]),
    "several-expire-at-once": Case(3, 0, [(1, 1, 2, 9), (1, 2, 2, 8), (2, 2, 3, 7), (1, 3, 3, 1)]),
    "disturbing-would-hurt": Case(3, 1, [(1, 1, 3, 1), (2, 3, 3, 9)]),
    "disturb-towards-a-long-wait": Case(
        6, 1, [(1, 1, 1, 1), (2, 2, 6, 2), (3, 6, 6, 9), (1, 2, 2, 1)]
    ),
    "largest-signed-sum": _in_turn(0, [W, W, 2**31 - 1 - 2 * W]),
    "sum-past-signed": _in_turn(0, [W] * 3),
    "sum-past-unsigned": _in_turn(1, [W, W - 1, W, W - 2, W, W - 1]),
    "near-equal-coins": Case(
        4, 0, [(1, 1, 2, W - 1), (1, 1, 1, W), (1, 1, 4, W - 2), (2, 2, 4, 1)]
    ),
}


Maker = Callable[[], bytes]  # called on demand, as a full-size case takes a while


def drawn(shape: Shape, n: int = N, m: int = M, k: int = K, seed: int = 1) -> Maker:
    return lambda: b"".join(generate_lines(shape, n, m, k, seed))


def _sorted(shape: Shape, m: int, reverse: bool) -> Maker:
    return lambda: Case(N, m, sorted(draw(shape, Dice(1), N, K), reverse=reverse)).text()


def _each(n: int, m: int, k: int, envelope: Callable[[int], PlainEnvelope]) -> Maker:
    return lambda: Case(n, m, [*map(envelope, range(1, k + 1))]).text()


def _nested(at: int) -> PlainEnvelope:
    x, twin = N // 2 - (at - 1) // 2, (at - 1) % 2
    return x, N + 1 - x, N + 1 - x + twin, 2 * x + twin


# What a case strains is the hint for a solution that runs out of time or memory on it.
_TIMELINE = "This case has a long timeline and few envelopes. Look at what grows with n."
_TABLE = "This case has n = 10^5 and m = 200. Look at the time and memory for each of n * m cells."
_CROWD = "This case has about 10^5 envelopes at few moments. Look at the work for each envelope."
_WINDOWS = "This case has 10^5 long windows. Look for a loop over each window, or over all open."
_CHOICES = "This case has 10^5 moments and envelopes. Look at how it finds Bob's choice at each."
_EVERY_CELL = (
    "This case has 10^5 short envelopes and m = 200. Look at how it finds Bob's choice, "
    "and at the time and memory for each of n * m cells."
)
_JUMPS = "This case has many long jumps. Look for a walk over busy or empty moments, one by one."
_TWINS = "This case has 10^5 envelopes of equal w and d. Look for a count or a search among them."
_SHAPE_STRAINS = {  # not all shapes, as one more here would renumber the suite's later files
    "uniform": _WINDOWS,
    "points": _EVERY_CELL,
    "short": _EVERY_CELL,
    "ties": _EVERY_CELL,
    "medium": _EVERY_CELL,
    "expiring": "The best of 10^5 open envelopes closes at each moment. Look for a slow search.",
    "far": _JUMPS,
    "mixed": _TABLE,
}
FULL_SIZE_RANDOM_STRAINS = _TABLE

_TIES = [(1, 1, 2**16 - 1, W), (1, 1, N - 1, W), (1, 1, N - 2, W)]
MEDIUM = [
    NamedInput("crowded-ties", drawn(scattered(3, 2, most=2), 150, 12, 300)),
    NamedInput("sparse-ties", drawn(scattered(2, 3, most=3), 400, 25, 120)),
    NamedInput("long-tails", drawn(scattered(2, 12, most=20), 600, 40, 700)),
    NamedInput("long-windows", drawn(scattered(25, 1, most=6), 1500, M - 1, 300)),
    NamedInput("all-coins-equal", drawn(scattered(4, 4, most=1), 1000, 64, 900)),
    NamedInput("window-within-budget", Case(M + 2, M, [(2, M + 1, M + 2, W)]).text),
    NamedInput("window-past-budget", Case(M + 1, M, [(1, M + 1, M + 1, W)]).text),
    NamedInput("whole-budget-one-moment", _in_turn(M, [W]).text),
]
LARGE = [
    NamedInput("last-moment-only", Case(N, 0, [(N, N, N, W)]).text, _TIMELINE),
    NamedInput("busy-to-the-end", Case(N, M, [(1, N, N, 1)]).text, _TABLE),
    NamedInput(
        "one-coin-beats-any-d",
        Case(N, 0, [(1, 1, N, W - 1), (1, 1, 1, W), (N, N, N, 1)]).text,
        _TIMELINE,
    ),
    NamedInput(
        "tie-across-the-timeline",
        Case(N, 0, [*_TIES, (N - 1, N - 1, N, 5), (N, N, N, 1)]).text,
        _TIMELINE,
    ),
    NamedInput(
        "few-on-a-long-timeline", drawn(scattered(30, 900, most=50), N, 150, 250), _TIMELINE
    ),
    NamedInput("crowded-short-timeline", drawn(scattered(2, 1), n=2 * M), _CROWD),
    NamedInput(
        "all-expire-at-once",
        _each(2, 0, K, lambda x: (1, 1, 1, x + 1) if x < K else (1, 2, 2, 1)),
        _CROWD,
    ),
    NamedInput("all-at-one-moment", drawn(scattered(0, 0), n=1, m=0), _CROWD),
    NamedInput("largest-answer", _each(N, 0, K, lambda x: (x, x, x, W)), _CHOICES),
    NamedInput("largest-answer-whole-budget", _each(N, M, K, lambda x: (x, x, x, W)), _EVERY_CELL),
    NamedInput("all-identical", _each(N, M, K, lambda x: (1, N, N, W)), _WINDOWS),
    NamedInput(
        "all-long-rising", _each(N, M, K, lambda x: (1, N - 7 - x % 300, N - x % 7, x)), _WINDOWS
    ),
    NamedInput("nested", _each(N, M, K - 2, _nested), _WINDOWS),
    NamedInput("near-equal-large-coins", drawn(scattered(2, 2, least=W - 9)), _EVERY_CELL),
    NamedInput("sorted-no-budget", _sorted(scattered(5, 1, most=4), 0, reverse=False), _CHOICES),
    NamedInput("reversed-one-disturbance", _sorted(scattered(1, 3), 1, reverse=True), _CHOICES),
    *(
        NamedInput(f"full-{name}", drawn(SHAPES[name]), strains)
        for name, strains in _SHAPE_STRAINS.items()
    ),
]


def _far_jump(x: int) -> PlainEnvelope:
    """Bob can reach each jump with many different budgets left, and each lands apart."""
    return x, x, x + (0 if x <= M else M - 1 if x % M == 1 else N // 2), 1


# Against solutions that are right but slow, in ways that the cases above let through.
WORST = [
    NamedInput(
        "every-other-one-jumps",
        _each(N, M, K // 5, lambda x: (x, x, x if x % 2 else N // 5 + x, 1)),
        _JUMPS,
    ),
    NamedInput("jumps-into-empty-time", _each(N, M, K // 10, _far_jump), _JUMPS),
    NamedInput("twins-close-in-turn", _each(N, M, K, lambda x: (1, x, N, 1)), _TWINS),
]
_FOR_GROUPS = {
    "two-open-together": Case(1, 0, [(1, 1, 1, 2), (1, 1, 1, 7)]),
    "d-is-no-duration": Case(4, 0, [(3, 4, 4, 2), (2, 3, 3, 1)]),
    "equal-one-stays-open": Case(4, 0, [(2, 3, 4, 1), (1, 1, 3, 9), (1, 4, 4, 1)]),
    "richer-one-opens-later": Case(6, 0, [(1, 1, 2, 3), (2, 5, 5, 4), (3, 3, 3, 9), (4, 6, 6, 6)]),
    "closed-ones-pile-up": Case(6, 0, [(1, 1, 4, 9), (2, 3, 6, 8), (3, 4, 5, 7), (2, 5, 5, 2)]),
}
# With these, each group of groups.py has 15 cases and shows each known mistake, whatever the seed.
FOR_GROUPS = [NamedInput(name, case.text) for name, case in _FOR_GROUPS.items()]
SMALL = [NamedInput(name, case.text) for name, case in (SAMPLES | EDGES).items()]
FIXED = {case.name: case for case in (*SMALL, *MEDIUM, *LARGE, *WORST, *FOR_GROUPS)}
