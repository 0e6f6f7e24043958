"""The table, a whole row at a time, each row packed into one big integer. O(k m)."""

from __future__ import annotations

from .stretches import Stretch


def fill_rows(
    stretches: list[Stretch],
    budget: int,
    wins_at: dict[int, int] | None = None,  # for the plan only
) -> tuple[int, int, int]:
    """Work back from the end to the first stretch's (undisturbed, row, lane_bits).

    `undisturbed` is what Bob collects from a stretch onwards if left alone. Its row says how
    much of that Alice can save with j disturbances, for every j at once:

        row[j] = max(landing_row[j], next_row[j - length] + gain)

    where `gain` is how much less he collects, left alone, from the next stretch than from
    this one. Budget 0 is the highest lane, so spending disturbances is a right shift.
    """
    # A lane holds any sum of coins, under one guard bit that keeps borrows out of its neighbour.
    lane_bits = sum([stretch[2] for stretch in stretches]).bit_length() + 1
    guard = 1 << lane_bits - 1
    ones = ((1 << lane_bits * (budget + 1)) - 1) // ((1 << lane_bits) - 1)
    guards = ones * guard

    landings: dict[int, tuple[int, int]] = {}
    the_end = 0, 0
    undisturbed, row = the_end
    # Most disturbances help no budget. The last futile one rules out all that are no better.
    futile_landing_row = futile_next_row = futile_gain = futile_length = -1
    for start, length, coins, landing, lands_first, is_landing in reversed(stretches):
        if coins:
            next_undisturbed = undisturbed
            next_row = row
            if lands_first:  # no earlier stretch needs that row, so let it go
                undisturbed, row = landings.pop(landing, the_end)
            else:
                undisturbed, row = landings.get(landing, the_end)
            undisturbed += coins
            gain = undisturbed - next_undisturbed
            if length <= budget and not (
                gain <= futile_gain
                and length >= futile_length
                and row is futile_landing_row
                and next_row is futile_next_row
            ):
                # In each lane, guard + (saved by disturbing) - (saved by letting him take it).
                shift = length * lane_bits
                lead = ((next_row + (guard + gain) * ones) >> shift) - row
                wins = lead & (guards if length == 1 else guards >> shift)
                extra = wins and lead & (wins - (wins >> lane_bits - 1))
                if extra:
                    row += extra
                else:
                    futile_landing_row, futile_next_row = row, next_row
                    futile_gain, futile_length = gain, length
                if wins_at is not None and wins:  # for the plan only
                    # One bit for each lane in which disturbing this stretch wins or ties.
                    wins_at[start] = int(bin(wins)[2::lane_bits], 2)
                    if not extra:  # only a tie, which must not hide the next one
                        futile_gain -= 1
        if is_landing:
            landings[start] = undisturbed, row
    return undisturbed, row, lane_bits


def least_coins(stretches: list[Stretch], budget: int) -> int:
    """The answer for this budget, which is the lowest lane."""
    undisturbed, row, lane_bits = fill_rows(stretches, budget)
    return undisturbed - row % (1 << lane_bits)
