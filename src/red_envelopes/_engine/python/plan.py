"""The shortest, then earliest, optimal plan, from one bit a table cell."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import count

from .rows import fill_rows
from .stretches import Stretch


def best_plan(
    numbers: Sequence[int], stretches: list[Stretch], budget: int
) -> tuple[list[int], list[int], list[int]]:
    """The curve, Alice's moments, and (time, envelope, coins, busy_until) for each pickup, flat.

    Starting from the least budget that reaches the optimum makes the plan the shortest, and
    disturbing on a tie makes it the earliest.
    """
    wins_at: dict[int, int] = {}
    undisturbed, row, lane_bits = fill_rows(stretches, budget, wins_at)
    digits = f"{row:0{lane_bits * (budget + 1)}b}"
    lanes = range(0, len(digits), lane_bits)
    curve = [undisturbed - int(digits[at : at + lane_bits], 2) for at in lanes]

    lane = budget - curve.index(curve[-1])  # counted from the lowest, which is the whole budget
    free_from = 1
    disturbances: list[int] = []
    pickups: list[int] = []
    for start, length, coins, landing, _, _ in stretches:
        if start < free_from or not coins:
            continue
        if wins_at.get(start, 0) >> lane & 1:
            disturbances += range(start, start + length)
            lane += length
        else:
            pickups += start, 0, coins, landing - 1
            free_from = landing
    _name_envelopes(numbers, pickups)
    return curve, disturbances, pickups


def _name_envelopes(numbers: Sequence[int], pickups: list[int]) -> None:
    """Fill in the first envelope that fits each pickup. No two pickups have the same d."""
    unnamed = dict(zip(pickups[3::4], count(0, 4)))
    fields = iter(numbers[3:])
    for envelope, opens, closes, busy_until, coins in zip(count(1), fields, fields, fields, fields):
        at = unnamed.get(busy_until)
        if at is not None and coins == pickups[at + 2] and opens <= pickups[at] <= closes:
            pickups[at + 1] = envelope
            del unnamed[busy_until]
