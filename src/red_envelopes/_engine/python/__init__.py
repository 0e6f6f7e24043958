"""The complete engine, in standard-library Python. Read choices, stretches, rows, then plan."""

from collections.abc import Sequence

from .offers import best_offers
from .plan import best_plan
from .reading import first_fault, read_numbers
from .rows import least_coins
from .stretches import Stretch, cut_stretches

__all__ = [
    "NAME",
    "best_offers",
    "best_plan",
    "find_stretches",
    "first_fault",
    "least_coins",
    "live_rows",
    "read_numbers",
]

NAME = "Python"


def find_stretches(numbers: Sequence[int]) -> tuple[list[Stretch], int, int]:
    """The stretches, their count, and the total length of those with an envelope."""
    stretches = cut_stretches(numbers)
    return stretches, len(stretches), sum(stretch[1] for stretch in stretches if stretch[2])


def live_rows(stretches: list[Stretch]) -> int:
    """The most rows that wait for a reader at one time, were none of them shared."""
    pending: set[int] = set()
    most = 0
    for start, _, coins, landing, *_ in stretches:
        pending.discard(start)
        if coins:
            pending.add(landing)
            most = max(most, len(pending))
    return most
