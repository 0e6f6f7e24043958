"""Say what is first wrong with a text that the reader would not take, and on which line."""

from __future__ import annotations

import re

from .. import _engine
from .._limits import MAX_NUMBER
from .._wording import envelope_fault, excerpt, field_name, field_range, out_of_range, owner

_WORD = re.compile(rb'"[^"\n]{0,200}"|\S{1,200}')


def describe_fault(text: bytes, numbers: memoryview, stop: int, title_line: int | None) -> str:
    """`numbers` is what was read of `text`, up to the offset `stop`."""
    if not numbers and stop == len(text):
        return "the input is empty; expected n m k, then s t d w for each of the k envelopes"
    message = _broken_rule(text, numbers) or _unread(text, numbers, stop)
    return f"{message} (line {title_line} was skipped as a title)" if title_line else message


def _broken_rule(text: bytes, numbers: memoryview) -> str | None:
    for index, value in enumerate(numbers[:3]):
        least, most = field_range(index)
        if not least <= value <= most:
            return f"{_place(text, index)}: {out_of_range(index, str(value))}"
    if len(numbers) < 3 or (faulty := _engine.first_fault(numbers)) is None:
        return None
    index, rule = envelope_fault(numbers, faulty)
    return f"{_place(text, index)}: {rule}"


def _unread(text: bytes, numbers: memoryview, stop: int) -> str:
    index = len(numbers)
    name = field_name(index)
    match = _WORD.match(text, stop)
    if match is None:
        promise = f"k = {numbers[2]} promises more" if index >= 3 else "the header is n m k"
        line = _line(text, len(text.rstrip()))
        return f"line {line}, {owner(index)}: the input is cut off before {name}; {promise}"

    word = match[0].decode(errors="surrogateescape").replace("\xa0", " ")
    if index >= 3 and index == 3 + 4 * numbers[2]:
        return (
            f"line {_line(text, stop)}: '{excerpt(word)}' is left over after the last envelope "
            f"(k = {numbers[2]}); if it is the expected output, remove it"
        )
    if re.fullmatch("[0-9]+|-0*[1-9][0-9]*", word):
        rule = out_of_range(index, excerpt(word))
    elif re.fullmatch('"?[0-9]{1,3}([, \'_][0-9]{3})+"?', word):
        rule = f"{name} = '{excerpt(word)}' has a separator in it; write a number as digits alone"
    else:
        rule = f"{name} = '{excerpt(word)}' is not a whole number written in the digits 0-9"
    return f"line {_line(text, stop)}, {owner(index)}: {rule}"


def _place(text: bytes, index: int) -> str:
    _, offset = _engine.active.read_numbers(text, index, MAX_NUMBER)
    return f"line {_line(text, offset)}, {owner(index)}"


def _line(text: bytes, offset: int) -> int:
    feeds, returns, both = (text.count(end, 0, offset) for end in (b"\n", b"\r", b"\r\n"))
    return 1 + feeds + returns - both
