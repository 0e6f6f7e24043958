"""Bytes in any encoding to plain text, and spreadsheet cells to numbers. Lines keep their places.

What is not clearly a separator stays in place, for the reader to stop at.
"""

from __future__ import annotations

import codecs
import re

from .._limits import InputError

_MARKS = [
    ("utf-32", (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)),
    ("utf-16", (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)),
]
_CONTROL = re.compile("[\x00-\x08\x10-\x19\x1c-\x1f]")  # ISO 2022 titles use the others
_LINE_END = re.compile("\r\n?|[\x85\u2028\u2029]")
_SPACE = re.compile(
    # Any other space of Unicode, and the characters with no width,
    r"[^\S \t\n]|[\u180e\u200b\u200e\u200f\u2060\ufeff]"
    # bytes that were not UTF-8: the no-break space of Windows, DOS, Mac and KOI8 code pages,
    r"|[\udca0\udcff\udcca\udc9a]"
    # and the ideographic space of GBK and EUC, Shift JIS and Big5.
    r"|\udca1\udca1|[\udc81\udca1]@"
)
FILLED_LINE = re.compile(r'[^ \t,;"\n][^\n]*')  # from its first cell that is not empty
_INNER_SPACE = re.compile(r"(?<=[0-9]) +(?=[0-9])")  # as in 4 000


def tidy(data: bytes) -> str:
    """With LF for every line end, and no spaces but the ASCII one and the tab."""
    text = _LINE_END.sub("\n", decode(data)).rstrip("\x1a")  # DOS ends a file with Ctrl-Z
    if control := _CONTROL.search(text):
        line = text.count("\n", 0, control.start()) + 1
        raise InputError(
            f"line {line}: found the control byte 0x{ord(control[0]):02x}, so this is a binary "
            "file; save the numbers as plain text or CSV"
        )
    return _SPACE.sub(" ", text)


def decode(data: bytes) -> str:
    """Other bytes than UTF-8, -16 or -32 stay as escapes: only titles and spaces can have them."""
    try:
        encoding = next((name for name, marks in _MARKS if data.startswith(marks)), "utf-8-sig")
        return data.decode(encoding, "surrogateescape")
    except UnicodeDecodeError as error:
        start = f"the file starts as {error.encoding.upper()} text"
        raise InputError(f"{start}, but is cut off or binary at byte {error.start}") from None


def separator_of(text: str) -> str:
    """The first row decides it, so `4,000` among spaces is never read as two."""
    row = match[0].rstrip(",;") if (match := FILLED_LINE.search(text)) else ""
    return next((mark for mark in ";," if mark in row and not _INNER_SPACE.search(row)), " ")


def split_cells(text: str) -> bytes:
    text = text.replace("\t", " ").rstrip()
    if "," in text or ";" in text:  # empty cells, which may follow a whole row in one cell
        text = "\n".join([line.rstrip(",;") for line in text.split("\n")])
    if (separator := separator_of(text)) != " ":
        text = _INNER_SPACE.sub("\xa0", text)  # a cell such as `4 000` stays one word

    def unquote(cell: re.Match[str]) -> str:
        if cell[0] == separator:
            return " "
        return f" {cell[1]} " if re.fullmatch("[0-9 ]*", cell[1]) else cell[0]

    if '"' in text:
        text = re.sub(f'"([^"\n]*)"|{separator}', unquote, text)
    else:
        text = text.replace(separator, " ")
    return text.encode(errors="surrogateescape")
