"""Words for a broken rule, shared by the reader and the library so that both say the same.

`numbers` is the input as one flat sequence: n, m, k, then s, t, d, w for each envelope.
An `index` counts along it from 0.
"""

from collections.abc import Sequence

from ._limits import MAX_BUDGET, MAX_ENVELOPES, MAX_NUMBER
from ._terminal_text import excerpt


def show_integer(value: int) -> str:
    # str() refuses integers of several thousand digits.
    bits = value.bit_length()
    return excerpt(str(value)) if bits < 1000 else f"a {bits}-bit number"


def field_name(index: int) -> str:
    return "nmk"[index] if index < 3 else "stdw"[(index - 3) % 4]


def owner(index: int) -> str:
    return "header" if index < 3 else f"envelope {(index + 1) // 4}"


def field_range(index: int) -> tuple[int, int]:
    """The least and greatest value of a field, whatever the other fields hold."""
    return {1: (0, MAX_BUDGET), 2: (0, MAX_ENVELOPES)}.get(index, (1, MAX_NUMBER))


def power(limit: int) -> str:
    """A power of ten as the statement writes it; any other number in full."""
    zeros = len(str(limit)) - 1
    return f"10^{zeros}" if zeros > 3 and limit == 10**zeros else str(limit)


def out_of_range(index: int, shown: str) -> str:
    name, (least, most) = field_name(index), field_range(index)
    return f"{name} = {shown} is out of range; need {least} <= {name} <= {power(most)}"


def envelope_fault(numbers: Sequence[int], envelope: int) -> tuple[int, str]:
    """The index at fault and the rule it breaks, for the envelope that `first_fault` found."""
    first = 3 + 4 * envelope
    opens, closes, busy_until, coins = numbers[first : first + 4]
    order = "need s <= t <= d <= n"
    if opens < 1:
        return first, out_of_range(first, str(opens))
    if opens > closes:
        return first, f"s = {opens} is after t = {closes}; {order}"
    if closes > busy_until:
        return first + 1, f"t = {closes} is after d = {busy_until}; {order}"
    if busy_until > numbers[0]:
        return first + 2, f"d = {busy_until} is after n = {numbers[0]}; {order}"
    if coins < 1:
        return first + 3, out_of_range(first + 3, str(coins))
    return first + 3, f"w = {coins} takes all coins together past the limit of {power(MAX_NUMBER)}"
