"""Bytes in any encoding to plain text, and spreadsheet cells to numbers. Lines keep their places.

What is not clearly a separator stays in place, for the reader to stop at.
"""

from __future__ import annotations

import codecs
import re

from .._limits import InputError

_MARKS = {  # UTF-32 first: its little-endian mark starts with UTF-16's
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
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
    """A byte-order mark stays, and so do bytes that are not UTF-8, as surrogate escapes."""
    encoding = _wide_encoding(data)
    if encoding is None:
        # Only titles and spaces can be in a code page, so which one it is need not be known.
        return data.decode(errors="surrogateescape")
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding).count("\n") + 1
        raise InputError(
            f"line {line}: the file starts as {encoding.upper()} text, "
            f"but is cut off or binary at byte {error.start}"
        ) from None


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    if re.match(rb"(?:[\t-~]\0){4}", data):  # four ASCII characters, each with a zero byte
        return "utf-16-le"
    return "utf-16-be" if re.match(rb"(?:\0[\t-~]){4}", data) else None


def split_cells(text: str) -> bytes:
    """The first row decides the separator, so `4,000` among spaces is never read as two."""
    text = text.replace("\t", " ").rstrip()
    if "," in text or ";" in text:  # empty cells, which may follow a whole row in one cell
        text = "\n".join([line.rstrip(",;") for line in text.split("\n")])
    first_row = match[0] if (match := FILLED_LINE.search(text)) else ""
    separator = next((mark for mark in ";," if mark in first_row), None)
    if separator is None or _INNER_SPACE.search(first_row):
        separator = " "
    else:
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
