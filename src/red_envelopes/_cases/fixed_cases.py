"""The cases that `suite` writes and `stress` always runs. Their names become file names."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from .._limits import CONTEST_BUDGET as M
from .._limits import CONTEST_COINS as W
from .._limits import CONTEST_ENVELOPES as K
from .._limits import CONTEST_HORIZON as N
from .case import Case
from .shapes import SHAPES, generate, scattered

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


def _sorted(case: Case, reverse: bool) -> Case:
    return case._replace(envelopes=sorted(case.envelopes, reverse=reverse))


# Built on demand, as the full-size ones take a while.
LARGER: dict[str, Callable[[], Case]] = {
    "crowded-ties": partial(generate, scattered(3, 2, most=2), 150, 12, 300),
    "sparse-ties": partial(generate, scattered(2, 3, most=3), 400, 25, 120),
    "long-tails": partial(generate, scattered(2, 12, most=20), 600, 40, 700),
    "long-windows": partial(generate, scattered(25, 1, most=6), 1500, M - 1, 300),
    "all-coins-equal": partial(generate, scattered(4, 4, most=1), 1000, 64, 900),
    "window-within-budget": lambda: Case(M + 2, M, [(2, M + 1, M + 2, W)]),
    "window-past-budget": lambda: Case(M + 1, M, [(1, M + 1, M + 1, W)]),
    "whole-budget-one-moment": lambda: _in_turn(M, [W]),
    "last-moment-only": lambda: Case(N, 0, [(N, N, N, W)]),
    "busy-to-the-end": lambda: Case(N, M, [(1, N, N, 1)]),
    "one-coin-beats-any-d": lambda: Case(N, 0, [(1, 1, N, W - 1), (1, 1, 1, W), (N, N, N, 1)]),
    "tie-across-the-timeline": lambda: Case(
        N,
        0,
        [
            (1, 1, 2**16 - 1, W),
            (1, 1, N - 1, W),
            (1, 1, N - 2, W),
            (N - 1, N - 1, N, 5),
            (N, N, N, 1),
        ],
    ),
    "few-on-a-long-timeline": partial(generate, scattered(30, 900, most=50), N, 150, 250),
    "crowded-short-timeline": partial(generate, scattered(2, 1), 2 * M, M, K),
    "all-expire-at-once": lambda: Case(
        2, 0, [*((1, 1, 1, x) for x in range(2, K + 1)), (1, 2, 2, 1)]
    ),
    "all-at-one-moment": partial(generate, scattered(0, 0), 1, 0, K),
    "largest-answer": lambda: _in_turn(0, [W] * N),
    "largest-answer-whole-budget": lambda: _in_turn(M, [W] * N),
    "all-identical": lambda: Case(N, M, [(1, N, N, W)] * K),
    "all-long-rising": lambda: Case(
        N, M, [(1, N - 7 - x % 300, N - x % 7, x) for x in range(1, K + 1)]
    ),
    "nested": lambda: Case(
        N,
        M,
        [(x, N + 1 - x, N + 1 - x + y, 2 * x + y) for x in range(N // 2, 1, -1) for y in (0, 1)],
    ),
    "near-equal-large-coins": partial(generate, scattered(2, 2, least=W - 9)),
    "sorted-no-budget": lambda: _sorted(generate(scattered(5, 1, most=4), m=0), reverse=False),
    "reversed-one-disturbance": lambda: _sorted(generate(scattered(1, 3), m=1), reverse=True),
    **{f"full-{name}": partial(generate, shape) for name, shape in SHAPES.items()},
}
