"""Say what is first wrong with a text that the reader would not take, and on which line."""

from __future__ import annotations

import re

from .. import _engine
from .._limits import MAX_NUMBER
from .._terminal_text import excerpt
from .._wording import envelope_fault, field_name, field_range, out_of_range, owner
from .numerals import doubt_about
from .tidy import FILLED_LINE

_CUT_SHORT = (
    "it ends in '...', so the site shows only the start of this test; that cannot be solved"
)
_ELLIPSIS = re.compile(rb"[0-9]*(?:\.\.\.|\xe2\x80\xa6)")  # 12..., also as one character
_NO_HEADER = re.compile(rb"\s*([0-9]+)(?: +[0-9]+){3} *\n")  # 1 3 4 5
_MORE_NUMBERS = re.compile(r'\d[\s,;"]+\d+[\s,;"]+\d')  # 3 3 3
_ANOTHER_PROBLEM = re.compile(
    r"""(?mx) (?: ^ | [^\d\s] ) \ * \d+ \ + \d+ \ + \d+     # a header,
    (?: \ * \n \s* \d+ (?:\ +\d+){3}                        # over a row,
      | (?: (?:\ +\d+){4} ){1,99} \ * $                     # or with all rows on its line
    )"""
)
_WORD = re.compile(rb'"[^"\n]{0,200}"|\S{1,200}')  # five, "4,000"
_INTEGER = re.compile("[0-9]+|-0*[1-9][0-9]*")  # 8, -8, but not -0
_GROUPED = re.compile('"?[0-9]{1,3}([, \'_][0-9]{3})+"?')  # 4,000 or "4 000"
_WORDS_ALONE = re.compile(r"(?m)^[^\d\n]{5,100}$")
_REMARK = re.compile(r"\([^)]*\)|(?<=\b[stdw])_?i\b")  # s (start), s_i
_COINS = re.compile(r"\b(?:coins?|money|value|weight)\b")
_FULL_CELL = '[ "]{0,9}[0-9]+[ "]{0,9}'  # 5, "5"
_EMPTY_CELL = '[ "]{0,9}'


def describe_fault(text: bytes, numbers: memoryview, stop: int) -> str:
    """`numbers` is what was read of `text`, up to the offset `stop`."""
    if not numbers and stop == len(text):
        return "the input is empty; expected n m k, then s t d w for each of the k envelopes"
    if _ELLIPSIS.match(text, stop):
        return f"line {_line(text, stop)}: {_CUT_SHORT}"
    if four := _NO_HEADER.match(text):
        return f"line {_line(text, four.start(1))}: four numbers, where the header n m k should be"
    return _broken_rule(text, numbers) or _unread(text, numbers, stop)


def describe_leftover(
    text: bytes, numbers: memoryview, stop: int, after: str, is_labelled: bool
) -> str | None:
    """What is wrong, if anything, with the text `after` a sound problem."""
    line, k = _line(text, stop), numbers[2]
    more = _MORE_NUMBERS.search(after)
    more_line = line + after.count("\n", 0, more.start() if more else 0)
    if _ELLIPSIS.match(text, stop):
        return f"line {line}: {_CUT_SHORT}"
    if another := _ANOTHER_PROBLEM.search(after):
        line += after.count("\n", 0, another.start())
        return f"line {line}: another input starts here, so there are several; give one at a time"
    if (word := _WORD.match(text, stop)) and not is_labelled:
        return (
            f"line {line}: '{excerpt(word[0].decode(errors='surrogateescape'))}' is left over "
            f"after the last envelope (k = {k}); check k, or remove it if it is the expected output"
        )
    return more and f"line {more_line}: more numbers follow the last envelope; is k = {k} right?"


def describe_headings(text: str) -> str | None:
    """Columns are read in the contest's order, so headings in another would give a wrong number."""
    for line in _WORDS_ALONE.finditer(text):
        words = _COINS.sub("w", _REMARK.sub("", line[0].lower()))
        cells = [cell.strip() for cell in re.split('[,;\t"]+', words) if cell.strip()]
        cells = cells if len(cells) > 1 else words.strip('",;').split()
        for order in "nmk", "stdw":
            named = [(cell, field) for cell, field in zip(cells, order) if cell in [*order]]
            is_table = len(cells) == len(order) and (len(named) > 1 or words != " ".join(cells))
            if is_table and any(cell != field for cell, field in named):
                number, found = text.count("\n", 0, line.start()) + 1, excerpt(line[0].strip())
                advice = f"put the columns in the order {' '.join(order)}"
                return f"line {number}: the headings are '{found}'; {advice}"
    return None


def describe_empty_cell(cells: str, text: bytes, stop: int) -> str | None:
    """It shifts all the numbers after it, so any other complaint would mislead."""
    header = FILLED_LINE.search(cells)
    rows_from = header.end() if header else 0
    found = _row_with_gap("nmk").search(cells, 0, rows_from)
    found = found or _row_with_gap("stdw").search(cells, rows_from)
    if not found:
        return None
    line = cells.count("\n", 0, found.start()) + 1
    last_read = _line(text, stop) if stop == len(text) else _line(text, stop) - 1
    return f"line {line}: the cell for {found.lastgroup} is empty" if line <= last_read else None


def _row_with_gap(fields: str) -> re.Pattern[str]:
    """For "stdw" it matches `1,,4,5`, in a group that is named t."""
    rows = []
    for gap in fields:
        cells = [f"(?P<{gap}>{_EMPTY_CELL})" if name == gap else _FULL_CELL for name in fields]
        rows.append("[,;\t]".join(cells))
    return re.compile(f'(?m)^(?:{"|".join(rows)})[ ",;\t]*$')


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
    if _INTEGER.fullmatch(word):
        rule = out_of_range(index, excerpt(word))
    elif _GROUPED.fullmatch(word):
        rule = f"{name} = '{excerpt(word)}' has a separator in it; write a number as digits alone"
    else:
        reason = doubt_about(word) or "is not a whole number written in the digits 0-9"
        rule = f"{name} = '{excerpt(word)}' {reason}"
    return f"line {_line(text, stop)}, {owner(index)}: {rule}"


def _place(text: bytes, index: int) -> str:
    _, offset = _engine.active.read_numbers(text, index, MAX_NUMBER)
    return f"line {_line(text, offset)}, {owner(index)}"


def _line(text: bytes, offset: int) -> int:
    feeds, returns, both = (text.count(end, 0, offset) for end in (b"\n", b"\r", b"\r\n"))
    return 1 + feeds + returns - both
