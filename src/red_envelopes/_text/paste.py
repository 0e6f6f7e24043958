"""Find the problem in pasted text: the block of numbers that its own header delimits.

Labels may stand before and after it, and comments inside. A label never stands between numbers
that are read: it could be the `Output` above an answer, which must not pass for a missing w.
"""

from __future__ import annotations

import re
from itertools import islice
from typing import NamedTuple

from .._limits import InputError
from . import scan
from .faults import describe_empty_cell, describe_fault, describe_headings, describe_leftover
from .numerals import in_digits
from .tidy import FILLED_LINE, separator_of, split_cells, tidy

_GAP = '[ \t,;"]'  # between two cells
_SIGN = "[-+\u2212]"
_CELL = re.compile('[^ \t,;"]+')
_NUMERAL = re.compile(rf"{_SIGN}?\d+(\.\d+)?([eE][-+]?\d+)?")  # 7, -7.5, 1E+09
_FULL_WIDTH = re.compile("[\uff10-\uff19\uff0c\uff1b]")  # digits, comma and semicolon
_MARK = "(?:#(?!N/A|[A-Z/0]+[!?])|//)"  # of a comment, but not a spreadsheet's #REF!
_COMMENT = re.compile(
    rf"""(?x) (?<=\d) (?:
      ({_GAP}+) (?-x:{_MARK})       # 8 // the 2nd
    | (?-x:{_MARK}) (?!\d)          # 8// the 2nd, but not 16//2
    ) .*"""
)
_COMMENT_LINE = re.compile(rf"(?m)^[ \t]*{_MARK}.*")  # `# a whole line`
_REVERSED_ROW = re.compile(rf"(?m)\d{_GAP}+\d+{_GAP}+\d+{_GAP}*$")  # `8 5 5 2`, for `2 5 5 8`
_MAYBE_NUMBERS = re.compile(
    rf"""(?mx) ^ {_GAP}* {_SIGN}? \d    # a line that starts with a number
    | \d {_GAP}+ {_SIGN}? \d            # Input: 5 0 2
    | \d {_GAP}+ m \ * =                # n=5 m=0 k=2"""
)
_NAMED_HEADER = re.compile(rf"\bn *= *(\d+){_GAP}+m *= *(\d+){_GAP}+k *= *")  # n=5, m=0, k=
_GLUED_HEADER = re.compile(
    rf"""(?x) (?:
      [^\W\d_]{{2}}                     # Copy5 0 2
    | [:\uff1a]                         # Input:5 0 2
    | [^\d\s,;"] [ \t]                  # Input 5 0 2
    ) \ * (?= \d+ {_GAP}+ \d+ {_GAP}+ \d+ {_GAP}* (?:$|\d) )"""
)
_HEADINGS = re.compile(
    rf"""(?x) (\s* \S.* \n \s*)         # 5,0,2
    [^\d\s] [^\d\n]*                    # s,t,d,w
    (?= \n \s* "? \d+ {_GAP}+ \d )      # 1,3,4,5"""
)
_LAST_LABEL = re.compile(  # Answer: or Sample Output; but not `million`, or `* 10^8`
    r"(?i)(?:(?:sample|example|expected) )?(?:[^\W\d]+ ?[:\uff1a]|output|answer|输出)|#|//"
)
_MOST_TITLE_LINES = 10


class _Body(NamedTuple):
    """The text from the header on. Lines keep their numbers, as those above it are blanked."""

    cells: str
    title_line: int | None = None  # the last line that was skipped
    is_glued: bool = False  # the header shared its line with a label


def read_pasted(data: bytes) -> memoryview:
    text = tidy(data)
    if fault := describe_headings(text):
        raise InputError(fault)
    try:
        return _read(text)
    except InputError:
        # Only now, so that a title such as `n=1e5 m=200 k=1e5` stays a title where it can.
        if (rewritten := in_digits(text)) == text:
            raise
    return _read(rewritten)


def _read(text: str) -> memoryview:
    # Titles above a whole problem come first, so that no other rule can take one for numbers.
    return _read_below_titles(text) or _read_among_labels(text)


def _read_below_titles(text: str) -> memoryview | None:
    lines = islice(FILLED_LINE.finditer(text), _MOST_TITLE_LINES + 1)
    start = next((_line_start(text, line.start()) for line in lines if not _is_label(line[0])), 0)
    plain = split_cells(text[start:].rstrip().removesuffix("\n```"))
    numbers, stop, is_sound = scan(plain)
    return numbers if is_sound and stop == len(plain) else None


def _read_among_labels(text: str) -> memoryview:
    body = _from_header(_uncommented(_narrowed(text)))
    plain = split_cells(body.cells)
    numbers, stop, is_sound = scan(plain)
    if is_sound:
        fault = _fault_after_problem(body, plain, numbers, stop)
    else:
        fault = describe_fault(plain, numbers, stop)
        if body.title_line:
            fault += f" (line {body.title_line} was skipped as a title)"
    if fault:
        raise InputError(describe_empty_cell(body.cells, plain, stop) or fault)
    return numbers


def _fault_after_problem(body: _Body, plain: bytes, numbers: memoryview, stop: int) -> str | None:
    block, after = plain[:stop], plain[stop:].decode(errors="surrogateescape")
    # Otherwise a word after the last number could be a part of it, as in `8 million`.
    is_one_line = body.is_glued and b"\n" not in block.strip() and bool(_LAST_LABEL.match(after))
    is_apart = is_one_line or block.rstrip(b" ").endswith(b"\n")
    is_label = bool(_COMMENT_LINE.match(after)) or (not _NUMERAL.match(after) and _is_label(after))
    after = _COMMENT_LINE.sub("", after)
    return describe_leftover(plain, numbers, stop, after, is_apart and is_label)


def _is_label(text: str) -> bool:
    """`Sample 2` is a label; `5 0 x`, which is mostly numbers, is a header with a mistake."""
    words = _CELL.findall(text[:200].partition("\n")[0])
    return 2 * sum(1 for word in words if _NUMERAL.fullmatch(word)) <= len(words)


def _line_start(text: str, offset: int) -> int:
    return text.rfind("\n", 0, offset) + 1


def _narrowed(text: str) -> str:
    return _FULL_WIDTH.sub(lambda wide: chr(ord(wide[0]) - 0xFEE0), text)


def _uncommented(text: str) -> str:
    """Comment lines below the last row stay: as in `### Output`, they are labels there."""
    if "#" not in text and "//" not in text:
        return text
    text = _COMMENT.sub(r"\1", text)
    last_row = _REVERSED_ROW.search(text[::-1])  # a pattern can only search forwards
    end = len(text) - last_row.start() if last_row else 0
    return _COMMENT_LINE.sub("", text[:end]) + text[end:]


def _from_header(text: str) -> _Body:
    end = 0
    while found := _MAYBE_NUMBERS.search(text, end):
        start = _line_start(text, found.start())
        end = text.find("\n", found.end()) + 1 or len(text)
        gap = separator_of(text[end : end + 400])  # as in the rows below
        line = _NAMED_HEADER.sub(rf"\1{gap}\2{gap}", text[start:end], count=1)
        glued = _GLUED_HEADER.search(line, 0, 400)
        if glued and _is_label(line[: glued.end()]):
            line = line[glued.end() :]
        elif _is_label(line) or _is_test_number(line, text, end):
            continue
        above = text[:start].rstrip(' \t,;"\n')
        title_line = above.count("\n") + 1 if above and not glued else None
        blanks = "\n" * text.count("\n", 0, start)
        return _Body(blanks + _without_headings(line + text[end:]), title_line, bool(glued))
    return _Body(text)  # so that the error quotes the first word


def _is_test_number(line: str, text: str, end: int) -> bool:
    """A number alone on the `line` that stops at `end`, above a label."""
    below = FILLED_LINE.search(text, end) if line.strip().isdigit() else None
    return below is not None and _is_label(below[0])


def _without_headings(text: str) -> str:
    headings = _HEADINGS.match(text)
    return headings[1] + text[headings.end() :] if headings else text
