"""The red-envelopes solution (MIT licence) to Codeforces 1106E, Lunar New Year and Red Envelopes.

Submit it as Python 3.8 or later, and not as PyPy.

An envelope has closed by the time Bob is free again, so his pick at a moment never depends on
the past. That cuts time into stretches with one pick each, and Alice either disturbs a whole
stretch or lets him take it. Working back from the end, each stretch gets a row: what she can
save from there with 0, 1, ..., m disturbances. A row is packed into one big integer, so a few
integer operations update every budget at once.

Time: O(k log k + k m), the second term inside big-integer arithmetic. Memory: O(k m) at worst.
"""

from __future__ import annotations

import gc
import sys
from array import array

from .._engine.python.rows import least_coins
from .._engine.python.stretches import cut_stretches


def read_numbers() -> array[int]:
    """n, m, k, then s, t, d, w for each envelope. Small blocks stay in the processor's cache."""
    numbers = array("q")
    stdin = sys.stdin.buffer
    while block := stdin.read(1 << 15) + stdin.readline():
        numbers.fromlist(list(map(int, block.split())))
    return numbers


def main() -> None:
    if sys.implementation.name == "cpython":  # PyPy would hold on to dead rows
        gc.disable()  # nothing here forms a cycle
    numbers = read_numbers()
    print(least_coins(cut_stretches(numbers), budget=numbers[1]))


if __name__ == "__main__":
    main()
