"""Clean ASCII to numbers, and the search for an envelope that breaks a rule."""

from __future__ import annotations

import re
from array import array
from collections.abc import Sequence
from itertools import count

_CHUNK = 1 << 15  # small enough that a chunk's words stay in the processor's cache
_SPACE = re.compile(rb"\s")
_WORD = re.compile(rb"\S+")


def read_numbers(text: bytes, most: int, largest: int) -> tuple[memoryview, int]:
    """Up to `most` leading words that are plain numbers in 0..largest.

    Also returns the offset of the first word left unread, or the text's length.
    """
    numbers = array("q")
    start = 0
    while start < len(text):
        space = _SPACE.search(text, start + _CHUNK)
        end = space.start() if space else len(text)
        values = _all_numbers(text[start:end]) if end - start < 2 * _CHUNK else None
        if values and len(numbers) + len(values) <= most and max(values) <= largest:
            numbers.fromlist(values)
        else:
            for word in _WORD.finditer(text, start, end):
                digits = word[0].lstrip(b"0") or b"0"
                is_number = digits.isdigit() and len(digits) < 20 and int(digits) <= largest
                if len(numbers) == most or not is_number:
                    return memoryview(numbers).toreadonly(), word.start()
                numbers.append(int(digits))
        start = end
    return memoryview(numbers).toreadonly(), len(text)


def _all_numbers(chunk: bytes) -> list[int] | None:
    if chunk.translate(None, b"0123456789 \t\n\r\v\f"):  # int() would take "+1" and "1_0"
        return None
    try:
        return list(map(int, chunk.split()))
    except ValueError:  # thousands of digits, though they may be leading zeros
        return None


def first_fault(numbers: Sequence[int], most_coins: int) -> int | None:
    """The position of the first whole envelope out of order, empty, or past `most_coins` in all."""
    horizon = numbers[0]
    fields = iter(numbers[3:])
    for position, opens, closes, busy_until, coins in zip(count(), fields, fields, fields, fields):
        most_coins -= coins
        if not 1 <= opens <= closes <= busy_until <= horizon or coins < 1 or most_coins < 0:
            return position
    return None
