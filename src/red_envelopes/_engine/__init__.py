"""Pick an engine, and hold the table to its limits before either engine fills it.

Both engines offer the functions of `_accelerator.pyi`. `numbers` is the input as flat 64-bit
integers: n, m, k, then s, t, d, w for each envelope.
"""

import os

from .._limits import MAX_CELLS, MAX_NUMBER, MAX_ROW_BYTES, InputError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from . import _accelerator as active
elif os.environ.get("RED_ENVELOPES_PURE", "") not in ("", "0"):
    from . import python as active
else:
    try:
        from . import _accelerator as active
    except ImportError:
        from . import python as active

__all__ = ["active"]


def first_fault(numbers: memoryview) -> "int | None":
    """The position, from 0, of the first envelope that breaks a rule."""
    return active.first_fault(numbers, MAX_NUMBER)


def least_coins(numbers: memoryview) -> int:
    stretches, count, open_moments = active.find_stretches(numbers)
    budget = numbers[1]
    if budget >= open_moments:  # Alice can disturb whenever anything is open
        return 0
    _check_table(stretches, count, budget)
    return active.least_coins(stretches, budget)


def best_plan(numbers: memoryview) -> "tuple[list[int], Sequence[int], Sequence[int]]":
    """The curve, Alice's moments, and (time, envelope, coins, busy_until) for each pickup, flat."""
    stretches, count, open_moments = active.find_stretches(numbers)
    budget = min(numbers[1], open_moments)  # more than that is of no use
    _check_table(stretches, count, budget, plan_bytes=8 * (budget // 64 + 1) * count)
    curve, disturbances, pickups = active.best_plan(numbers, stretches, budget)
    return [*curve] + [curve[-1]] * (numbers[1] - budget), disturbances, pickups


def _check_table(
    stretches: "active.Stretches", count: int, budget: int, plan_bytes: int = 0
) -> None:
    lanes = budget + 1
    if count * lanes > MAX_CELLS:
        raise InputError(
            f"too much work: {count:,} stretches of time by {lanes:,} budgets make "
            f"{count * lanes:,} table cells, and the limit is {MAX_CELLS:,}; lower m or k"
        )
    if plan_bytes + 8 * lanes * count <= MAX_ROW_BYTES:  # even every row at once would fit
        return
    needed = plan_bytes + 8 * lanes * active.live_rows(stretches)
    if needed > MAX_ROW_BYTES:
        raise InputError(
            f"too much memory: the table could take {-(-needed // 2**20):,} MiB at once, "
            f"and the limit is {MAX_ROW_BYTES // 2**20:,} MiB; lower m or k"
        )
