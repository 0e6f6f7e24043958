"""Find the problem in pasted text: the block of numbers that its own header delimits.

Labels may stand before and after it, and comments inside. A label never stands between numbers
that are read: it could be the `Output` above an answer, which must not pass for a missing w.
"""

from __future__ import annotations

import re
from itertools import islice

from .._limits import InputError
from . import scan
from .faults import describe_empty_cell, describe_fault, describe_leftover
from .tidy import FILLED_LINE, split_cells, tidy

_GAP = '[ \t,;"]'
_WORD = re.compile('[^ \t,;"]+')
_NUMERAL = re.compile(r"[-+\u2212]?\d+(\.\d+)?([eE][-+]?\d+)?")
_FULL_WIDTH = re.compile("[\uff10-\uff19\uff0c\uff1b]")  # digits, comma and semicolon
_MARK = "(?:#(?!N/A|[A-Z/0]+[!?])|//)"  # of a comment, but not a spreadsheet's #REF!
_COMMENT = re.compile(rf"(?<=\d)(?:({_GAP}+){_MARK}|{_MARK}(?!\d)).*")
_COMMENT_LINE = re.compile(rf"(?m)^[ \t]*{_MARK}.*")
_REVERSED_ROW = re.compile(rf"(?m)\d{_GAP}+\d+{_GAP}+\d+{_GAP}*$")
_MAYBE_NUMBERS = re.compile(rf"(?m)^{_GAP}*[-+\u2212]?\d|\d{_GAP}+(?:[-+\u2212]?\d|m *=)")
_NAMED_HEADER = re.compile(rf"\bn *= *(\d+{_GAP}+)m *= *(\d+{_GAP}+)k *= *")
_GLUED_HEADER = re.compile(
    rf"(?:[^\W\d_]{{2}}|[:\uff1a]|[^\d\s,;\"][ \t]) *(?=\d+{_GAP}+\d+{_GAP}+\d+{_GAP}*(?:$|\d))"
)
_HEADINGS = re.compile(r"(\s*\S.*\n\s*)[^\d\s][^\d\n]*(?=\n\s*\"?\d+[ \t,;\"]+\d)")
_MOST_TITLE_LINES = 10


def read_pasted(data: bytes) -> memoryview:
    text = tidy(data)
    # Titles above a whole problem come first, so that no other rule can take one for numbers.
    lines = islice(FILLED_LINE.finditer(text), _MOST_TITLE_LINES + 1)
    start = next((_line_start(text, at.start()) for at in lines if not _is_label(at[0])), 0)
    plain = split_cells(text[start:].rstrip().removesuffix("\n```"))
    numbers, stop, is_sound = scan(plain)
    if is_sound and stop == len(plain):
        return numbers

    cells, title_line, is_glued = _from_header(_uncommented(text))
    numbers, stop, is_sound = scan(plain := split_cells(cells))
    if is_sound:
        block, after = plain[:stop], plain[stop:].decode(errors="surrogateescape")
        # Otherwise a word after the last number could be a part of it, as in `8 million`.
        is_apart = block.rstrip(b" ").endswith(b"\n") or (is_glued and b"\n" not in block.strip())
        is_label = _COMMENT_LINE.match(after) or (not _NUMERAL.match(after) and _is_label(after))
        after = _COMMENT_LINE.sub("", after)
        fault = describe_leftover(plain, numbers, stop, after, bool(is_apart and is_label))
    else:
        fault = describe_fault(plain, numbers, stop)
        fault += f" (line {title_line} was skipped as a title)" if title_line else ""
    if fault:
        raise InputError(describe_empty_cell(cells, plain, stop) or fault)
    return numbers


def _is_label(text: str) -> bool:
    """`Sample 2` is a label; `5 0 x`, which is mostly numbers, is a header with a mistake."""
    words = _WORD.findall(text[:200].partition("\n")[0])
    return 2 * sum(1 for word in words if _NUMERAL.fullmatch(word)) <= len(words)


def _line_start(text: str, offset: int) -> int:
    return text.rfind("\n", 0, offset) + 1


def _uncommented(text: str) -> str:
    """Comment lines below the last row stay: as in `### Output`, they are labels there."""
    text = _FULL_WIDTH.sub(lambda wide: chr(ord(wide[0]) - 0xFEE0), text)
    if "#" not in text and "//" not in text:
        return text
    text = _COMMENT.sub(r"\1", text)
    end = len(text) - last.start() if (last := _REVERSED_ROW.search(text[::-1])) else 0
    return _COMMENT_LINE.sub("", text[:end]) + text[end:]


def _from_header(text: str) -> tuple[str, int | None, bool]:
    """The text blanked up to the header, the last title line, and if it had a glued label."""
    end = 0
    while found := _MAYBE_NUMBERS.search(text, end):
        start, end = _line_start(text, found.start()), text.find("\n", found.end()) + 1 or len(text)
        line = _NAMED_HEADER.sub(r"\1\2", text[start:end], 1)
        glued = _GLUED_HEADER.search(line, 0, 400)
        if glued and _is_label(line[: glued.end()]):
            line = line[glued.end() :]
        elif _is_label(line):
            continue
        elif (
            line.strip().isdigit()
            and (below := FILLED_LINE.search(text, end))
            and _is_label(below[0])
        ):
            continue  # such as the number of a test
        body = line + text[end:]
        if headings := _HEADINGS.match(body):  # a spreadsheet's s, t, d, w
            body = headings[1] + body[headings.end() :]
        above = text[:start].rstrip(' \t,;"\n')
        title_line = above.count("\n") + 1 if above and not glued else None
        return "\n" * text.count("\n", 0, start) + body, title_line, bool(glued)
    return text, None, False  # so that the error quotes the first word
